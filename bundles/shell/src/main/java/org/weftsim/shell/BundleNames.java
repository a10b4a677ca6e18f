package org.weftsim.shell;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.weftsim.command.input.Mistakes;
import org.weftsim.run.Spelling;

/** Finds a bundle by its id, its symbolic name, or one of Weft's by its folder: "gvt-async". */
record BundleNames(BundleContext context) implements Converter {
  Bundle find(String word) {
    List<Bundle> found = matching(word);
    if (found.isEmpty()) {
      throw Mistakes.usage(Spelling.unknown("bundle", word, all()) + "\nSee 'lb'.");
    }
    if (found.size() > 1) {
      throw Mistakes.usage(
          word
              + " names the bundles "
              + found.stream().map(Bundle::getBundleId).toList()
              + "; give the id");
    }
    return found.getFirst();
  }

  List<String> all() {
    return Stream.of(context.getBundles()).map(BundleNames::shortName).toList();
  }

  @Override
  public @Nullable Object convert(Class<?> type, Object word) {
    List<Bundle> found = type == Bundle.class ? matching(word.toString()) : List.of();
    return found.size() == 1 ? found.getFirst() : null;
  }

  @Override
  public @Nullable CharSequence format(Object target, int level, Converter escape) {
    return null;
  }

  List<Bundle> matching(String word) {
    return Stream.of(context.getBundles())
        .filter(
            bundle ->
                word.equals(Long.toString(bundle.getBundleId()))
                    || word.equals(bundle.getSymbolicName())
                    || word.equals(shortName(bundle)))
        .toList();
  }

  private static String shortName(Bundle bundle) {
    String name = Objects.toString(bundle.getSymbolicName(), "");
    String own = "org.weftsim.";
    return name.startsWith(own) ? name.substring(own.length()).replace('.', '-') : name;
  }
}
