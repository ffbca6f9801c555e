package org.bactrian.testprograms.fuzz;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.MarshalFlag;
import org.bactrian.loader.marshal.MarshalWriter;
import org.bactrian.loader.marshal.ValueStore;
import org.bactrian.primitives.marshal.Zstd;
import org.bactrian.testprograms.Command;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Reference;

/** Builds small sound inputs with a reference compiler: a directory for each {@link Target}. */
public final class Seeds {
    private static final List<String> PARAMETERS =
            List.of("b", "s=4k,l=1M,v=0x400", "o=80,O=1000000,h=2G,i=15,a=2", "M=44,m=100,n=8192,d=16,c,R,p,t=1,W");
    private static final List<String> NUMBERS = List.of(
            "0", "-4611686018427387904", "0x7fff_ffff", "0b101", "0o17", "0u42", "1.5e-300", "0x1.8p+3", "nan", "-inf");

    /** Those that the sample calls. */
    private static final List<String> PRIMITIVES = List.of(
            "caml_equal",
            "caml_eq_float",
            "caml_add_float",
            "caml_int32_add",
            "caml_array_get",
            "caml_array_get_float",
            "caml_floatarray_get");

    private final Path directory;

    private Seeds(Path directory) {
        this.directory = directory;
    }

    public static void build(Reference reference, Path directory) throws IOException {
        FileTrees.empty(directory);
        for (Target target : Target.values()) {
            Files.createDirectory(directory.resolve(target.label()));
        }
        Seeds seeds = new Seeds(directory);
        seeds.compile(reference);
        seeds.embed(reference);
        seeds.compress();
        seeds.save(Target.PARAMETERS, bytesOf(PARAMETERS));
        seeds.save(Target.NUMBERS, bytesOf(NUMBERS));
        seeds.save(Target.ZLIB, ZlibTarget.seeds());
        seeds.save(Target.BIGNUMS, LargeNumberTarget.SEEDS);
        seeds.save(Target.COQ, CoqTarget.SEEDS);
        seeds.save(Target.SSL, SslTarget.seeds());
    }

    private void compile(Reference reference) throws IOException {
        for (String source : List.of("sample.ml", "values.ml")) {
            try (InputStream text = Objects.requireNonNull(Seeds.class.getResourceAsStream(source))) {
                Files.copy(text, directory.resolve(source));
            }
        }
        // A short table of primitives leaves more of the file to the parts that are parsed.
        Files.writeString(directory.resolve("primitives"), String.join("\n", PRIMITIVES) + "\n");
        for (String arguments : List.of(
                "-nopervasives -c sample.ml -o objects/sample.cmo",
                "-nopervasives -g -c sample.ml",
                "-nopervasives -a sample.cmo -dllib -lunix -o objects/sample.cma",
                "-nopervasives -use-prims primitives sample.cmo -o executable/plain",
                "-nopervasives -use-prims primitives -g sample.cmo -o executable/debug",
                "-I +str str.cma values.ml -o values")) {
            Command.in(directory, reference.tool("ocamlc"), Arrays.asList(arguments.split(" ")))
                    .output();
        }
        Command.in(directory, reference.ocamlrun(), "./values").output();
        Image image = Image.load(directory.resolve("executable/debug"), "debug", null);
        Files.write(directory.resolve("debug/section"), Objects.requireNonNull(image.section("DBUG")));
    }

    /** A complete executable without the runtime, which is most of a real one: only its magic number is there. */
    private void embed(Reference reference) throws IOException {
        String arguments = "-nopervasives -use-prims primitives -output-obj sample.cmo -o embedded.c";
        Command.in(directory, reference.tool("ocamlc"), Arrays.asList(arguments.split(" ")))
                .output();
        String magic =
                Objects.requireNonNull(Release.ofVersion(reference.release())).executableMagic();
        Files.writeString(directory.resolve("magic.s"), ".section .rodata\n.asciz \"" + magic + "\"\n");
        String compact = "-w -shared -fPIC -nostdlib -Wl,-z,noseparate-code,-z,norelro,-z,max-page-size=16";
        Command.in(
                        directory,
                        "cc",
                        Arrays.asList(compact.split(" ")),
                        "-I",
                        reference.library(),
                        "embedded.c",
                        "magic.s",
                        "-o",
                        "native/named")
                .output();
        Command.in(directory, "strip", "native/named", "-o", "native/stripped").output();
        for (String name : List.of("named", "stripped")) {
            Image.load(directory.resolve("native").resolve(name), name, null);
        }
    }

    private void compress() throws IOException {
        for (String name : List.of("sample.ml", "objects/sample.cmo", "primitives")) {
            byte[] plain = Files.readAllBytes(directory.resolve(name));
            byte[] frame = new Zstd().compress(plain, 0, plain.length);
            ByteBuffer seed = ByteBuffer.allocate(2 + frame.length)
                    .putChar((char) plain.length)
                    .put(frame);
            Files.write(directory.resolve("zstd").resolve(Path.of(name).getFileName()), seed.array());
        }
        ValueStore store = new ValueStore(Release.NEWEST, new Zstd());
        long value = store.read(Files.readAllBytes(directory.resolve("marshal/1")), 0)
                .value();
        Set<MarshalFlag> flags = Set.of(MarshalFlag.COMPRESSION);
        Files.write(
                directory.resolve("marshal/compressed"),
                MarshalWriter.write(store, value, flags, Release.NEWEST, new Zstd())
                        .toArray());
    }

    private static List<byte[]> bytesOf(List<String> texts) {
        return texts.stream().map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
    }

    private void save(Target target, List<byte[]> inputs) throws IOException {
        for (int i = 0; i < inputs.size(); i++) {
            Files.write(directory.resolve(target.label()).resolve(Integer.toString(i)), inputs.get(i));
        }
    }
}
