package org.bactrian.vm.link;

import org.bactrian.gc.CustomOperations;
import org.bactrian.primitives.spi.LibraryIndex;
import org.bactrian.primitives.spi.Plugin;
import org.jspecify.annotations.Nullable;

/** The states of the libraries that one machine has used, by their numbers in the {@link LibraryIndex}. */
public final class Plugins implements AutoCloseable {
    private final Primitives primitives;

    /** Replaced, never changed, so that reading takes no lock. */
    private volatile @Nullable Plugin[] plugins;

    public Plugins(Primitives primitives) {
        this.primitives = primitives;
        plugins = new Plugin[primitives.index().size()];
    }

    /** A library's state, made on first use. */
    public Plugin get(int library) {
        Plugin plugin = plugins[library];
        return plugin != null ? plugin : create(library);
    }

    private synchronized Plugin create(int library) {
        Plugin plugin = plugins[library];
        if (plugin == null) {
            plugin = primitives.index().newPlugin(library);
            @Nullable Plugin[] more = plugins.clone();
            more[library] = plugin;
            plugins = more;
        }
        return plugin;
    }

    /** The kind of custom block that some library has under this identifier. */
    public @Nullable CustomOperations customKind(String identifier) {
        for (int library : primitives.inLinkOrder(primitives.index().withCustomKind(identifier))) {
            for (CustomOperations kind : get(library).customKinds()) {
                if (kind.identifier().equals(identifier)) {
                    return kind;
                }
            }
        }
        return null;
    }

    /** See {@link Plugin#endThread}. */
    public void endThread() {
        for (Plugin plugin : plugins) {
            if (plugin != null) {
                plugin.endThread();
            }
        }
    }

    /** Closes every state, even if some fail, and then throws the first failure. */
    @Override
    public void close() {
        RuntimeException failure = null;
        for (Plugin plugin : plugins) {
            try {
                if (plugin != null) {
                    plugin.close();
                }
            } catch (RuntimeException e) {
                failure = failure != null ? failure : e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
