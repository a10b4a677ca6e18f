package org.weftsim.ccall;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.weftsim.engine.NativeCall;

/** The libraries of one run, each loaded at its first call. */
final class Libraries {
  private record Identity(List<String> paths, boolean keepsStatics) {}

  private final Map<NativeCall.Library, LoadedLibrary> byName = new ConcurrentHashMap<>();
  private final Map<Identity, LoadedLibrary> loaded = new HashMap<>();

  LoadedLibrary get(NativeCall.Library library) {
    LoadedLibrary known = byName.get(library);
    return known != null ? known : load(library);
  }

  private synchronized LoadedLibrary load(NativeCall.Library library) {
    LibraryFiles files = new LibraryFiles(library);
    LoadedLibrary found =
        loaded.computeIfAbsent(
            new Identity(files.paths(), library.keepsStatics()),
            _ -> new LoadedLibrary(files, library.keepsStatics()));
    byName.put(library, found);
    return found;
  }

  synchronized void close() {
    loaded.values().forEach(LoadedLibrary::close);
    loaded.clear();
    byName.clear();
  }
}
