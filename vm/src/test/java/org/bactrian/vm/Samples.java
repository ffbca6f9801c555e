package org.bactrian.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.bactrian.vm.translator.Translations;

/** A few small functions, whose register code and JVM code are kept as approved text. */
public final class Samples {
    /** In the order in which the compiler lays them out, which is that of their numbers. */
    public static final List<String> NAMES =
            List.of("toplevel", "length", "adder's result", "adder", "find", "norm", "sum");

    private static final String SOURCE = """
external ( + ) : int -> int -> int = "%addint"
external ( *. ) : float -> float -> float = "%mulfloat"
external ( +. ) : float -> float -> float = "%addfloat"
external get : 'a array -> int -> 'a = "%array_safe_get"
type 'a ref = { mutable contents : 'a }
external ref : 'a -> 'a ref = "%makemutable"
external ( ! ) : 'a ref -> 'a = "%field0"
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"

let rec length count = function [] -> count | _ :: rest -> length (count + 1) rest
let sum (numbers : int array) last =
  let total = ref 0 in
  for index = 0 to last do total := !total + get numbers index done;
  !total
let norm x y = (x *. x) +. (y *. y *. 0.5)
let find f key = try Some (f key) with Not_found -> None
let adder n = let m = n + 1 in fun x -> x + m
""";

    private Samples() {}

    /** Each call loads the program anew. No library is linked, so that nothing but these functions has a number. */
    public static Translations translations(Path directory) {
        return new Rig(directory, "newest", SOURCE, "-nopervasives", "-w", "-a")
                .program(new VmOptions())
                .translations();
    }

    public static String name(Translations translations, int function) {
        return NAMES.get(function - translations.fragment().toplevel());
    }

    /** Compares with a resource of the test's. What differs is left in {@code target}, to be read and copied over it. */
    public static void assertApproved(Class<?> test, String resource, String actual) throws IOException {
        Path received = Files.createDirectories(Path.of("target")).resolve(resource);
        Files.writeString(received, actual);
        try (InputStream approved = Objects.requireNonNull(test.getResourceAsStream(resource), resource)) {
            assertThat(actual)
                    .as("%s", received)
                    .isEqualTo(new String(approved.readAllBytes(), StandardCharsets.UTF_8));
        }
    }
}
