import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Compiles a file of signatures into the jar that japicmp compares with vm's: {@code java SignatureJar.java FILE JAR}.
 * The file is Java source, except that it may hold many public types.
 */
final class SignatureJar {
    private SignatureJar() {}

    public static void main(String[] arguments) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(Path.of(arguments[1])));
                JavaFileManager files = writingTo(jar, javac.getStandardFileManager(null, null, null))) {
            List<JavaFileObject> sources = List.of(signatures(Path.of(arguments[0])));
            if (!javac.getTask(null, files, null, List.of("--release", "25"), null, sources).call()) {
                throw new IllegalArgumentException(arguments[0] + " does not compile");
            }
        }
    }

    private static JavaFileObject signatures(Path file) {
        return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public String getCharContent(boolean ignoreEncodingErrors) throws IOException {
                return Files.readString(file);
            }

            @Override
            public boolean isNameCompatible(String simpleName, Kind kind) {
                return !simpleName.endsWith("-info");
            }
        };
    }

    private static JavaFileManager writingTo(JarOutputStream jar, JavaFileManager standard) {
        return new ForwardingJavaFileManager<>(standard) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String className, JavaFileObject.Kind kind, FileObject source) {
                String entry = className.replace('.', '/') + kind.extension;
                return new SimpleJavaFileObject(Path.of(entry).toUri(), kind) {
                    @Override
                    public OutputStream openOutputStream() throws IOException {
                        jar.putNextEntry(new JarEntry(entry));
                        return new FilterOutputStream(jar) {
                            @Override
                            public void close() throws IOException {
                                jar.closeEntry();
                            }
                        };
                    }
                };
            }
        };
    }
}
