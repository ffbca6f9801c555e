package org.bactrian.vm.profile;

import java.util.HashMap;
import java.util.Map;
import org.bactrian.loader.file.DebugInfo.Event;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.file.Symbols;
import org.bactrian.loader.format.LoadException;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.debug.Fragments;
import org.bactrian.vm.debug.FunctionMap;

/** Names the function around a position: by its definition, or without debug information by its unit and offset. */
final class FunctionNames {
    private final Fragments fragments;
    private final Map<Integer, String> globals;
    private final Map<Integer, FunctionMap> maps = new HashMap<>();
    private final Map<Integer, String> names = new HashMap<>();

    FunctionNames(Image image, Fragments fragments) {
        this.fragments = fragments;
        globals = globalNames(image);
    }

    private static Map<Integer, String> globalNames(Image image) {
        try {
            return Symbols.of(image).names();
        } catch (LoadException e) {
            // The program runs without that section, and so does its profile.
            return Map.of();
        }
    }

    String at(int position) {
        return names.computeIfAbsent(position, unused -> plain(lookUp(position)));
    }

    private String lookUp(int position) {
        Fragment fragment = fragments.fragmentAt(position);
        if (fragment == null) {
            return "(released code)";
        }
        FunctionMap map = maps.computeIfAbsent(fragment.base(), unused -> new FunctionMap(fragment.code()));
        int offset = position - fragment.base();
        Event event = map.nearest(offset, fragments.debugInfo(fragment));
        if (event != null) {
            return event.definition();
        }
        return globals.getOrDefault(map.unitGlobal(offset), "code") + "@" + (fragment.base() + map.start(offset));
    }

    /** Keeps a name from being read as a separator of frames or of lines. */
    private static String plain(String name) {
        return name.replaceAll("[;\\p{Cntrl}]", "?");
    }
}
