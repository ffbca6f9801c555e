package org.bactrian.vm.tiering;

import java.util.HashMap;
import java.util.Map;
import org.bactrian.gc.value.FatalError;
import org.bactrian.loader.format.LoadException;
import org.bactrian.vm.cache.CodeSources;
import org.bactrian.vm.cache.KeptCode;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.Translation;
import org.bactrian.vm.compiler.Compiler;
import org.bactrian.vm.compiler.ir.Knowledge;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.compiler.jvm.ClassTooLarge;
import org.bactrian.vm.translator.Translations;

/** Translates and compiles a whole program without running it, so the result does not depend on any earlier run. */
public final class AheadOfTime {
    private AheadOfTime() {}

    /** The entries that a packaged jar gets, by their names. */
    public static Map<String, byte[]> entries(Translations translations) {
        Fragment fragment = translations.fragment();
        Knowledge knowledge = new Knowledge(translations, null);
        Map<Integer, Translation> made = new HashMap<>();
        Map<String, byte[]> entries = new HashMap<>();
        for (int function = fragment.toplevel(); function < fragment.endOfFunctions(); function++) {
            try {
                Translation translation = translations.of(function, false);
                made.put(function, translation);
                for (Region region : Region.allOf(knowledge, function, translation, fragment.offsetOf(function))) {
                    entries.put(region.className().replace('.', '/') + ".class", Compiler.compile(region));
                }
            } catch (LoadException | FatalError | ClassTooLarge _) {
                // Damage is left for the function's first call to report.
            }
        }
        entries.put(CodeSources.PACKAGED, KeptCode.forJar(made));
        return entries;
    }
}
