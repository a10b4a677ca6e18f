package org.weftsim.itests.state;

import static com.google.common.collect.testing.features.CollectionFeature.ALLOWS_NULL_QUERIES;
import static com.google.common.collect.testing.features.CollectionFeature.ALLOWS_NULL_VALUES;
import static com.google.common.collect.testing.features.CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION;
import static com.google.common.collect.testing.features.CollectionFeature.GENERAL_PURPOSE;
import static com.google.common.collect.testing.features.CollectionFeature.KNOWN_ORDER;
import static com.google.common.collect.testing.features.CollectionFeature.SUPPORTS_ITERATOR_REMOVE;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.collect.testing.features.MapFeature;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Supplier;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.memory.ChunkView;
import org.weftsim.memory.Refs;
import org.weftsim.memory.WovenProgram;
import org.weftsim.model.Model;
import org.weftsim.run.StateLocation;

/** Runs Guava's generated suites on the JDK's collections while they lie in a stock. */
class ConformanceTest {
  private static final CompiledModel SHELF =
      CompiledModel.ofSource(
          """
          import java.util.*;
          import java.util.function.Function;
          public class Shelf implements org.weftsim.model.Model, Function<String, Object> {
            Object held;
            public void build() {}
            public Object apply(String kind) {
              held = switch (kind) {
                case "ArrayList" -> new ArrayList<>();
                case "LinkedList" -> new LinkedList<>();
                case "HashSet" -> new HashSet<>();
                case "LinkedHashSet" -> new LinkedHashSet<>();
                case "TreeSet" -> new TreeSet<>();
                case "HashMap" -> new HashMap<>();
                case "LinkedHashMap" -> new LinkedHashMap<>();
                case "TreeMap" -> new TreeMap<>();
                case "ArrayDeque" -> new ArrayDeque<>();
                default -> new PriorityQueue<>();
              };
              return held;
            }
          }
          """);

  private static final List<Feature<?>> OF_MAPS =
      List.of(
          MapFeature.GENERAL_PURPOSE,
          MapFeature.ALLOWS_NULL_VALUES,
          MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
          SUPPORTS_ITERATOR_REMOVE,
          CollectionSize.ANY);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ArrayList",
        "LinkedList",
        "HashSet",
        "LinkedHashSet",
        "TreeSet",
        "HashMap",
        "LinkedHashMap",
        "TreeMap",
        "ArrayDeque",
        "PriorityQueue"
      })
  void aCollectionInAStockKeepsItsContract(String kind) throws Exception {
    TestResult result =
        ReplayingHost.outsideEvents(
            (WovenProgram) SHELF.load(StateLocation.STOCKS),
            model -> {
              TestResult outcome = new TestResult();
              suite(kind, () -> stored(model, kind)).run(outcome);
              return outcome;
            });

    assertThat(Collections.list(result.errors())).isEmpty();
    assertThat(Collections.list(result.failures())).isEmpty();
    assertThat(result.runCount()).isGreaterThan(200);
  }

  @SuppressWarnings("unchecked")
  private static Object stored(Model model, String kind) {
    Object collection = ((Function<String, Object>) model).apply(kind);
    assertThat(Refs.isChunk(((ChunkView) collection).weft$chunk())).isTrue();
    return collection;
  }

  private static TestSuite suite(String kind, Supplier<Object> empty) {
    return switch (kind) {
      case "ArrayList", "LinkedList" -> lists(kind, empty);
      case "HashSet" -> sets(kind, empty, ALLOWS_NULL_VALUES);
      case "LinkedHashSet" -> sets(kind, empty, ALLOWS_NULL_VALUES, KNOWN_ORDER);
      case "TreeSet" -> sets(kind, empty);
      case "HashMap" -> maps(kind, empty, MapFeature.ALLOWS_ANY_NULL_QUERIES);
      case "LinkedHashMap" -> maps(kind, empty, KNOWN_ORDER);
      case "TreeMap" -> navigableMaps(kind, empty);
      case "ArrayDeque" -> queues(kind, empty, KNOWN_ORDER);
      default -> queues(kind, empty, ALLOWS_NULL_QUERIES);
    };
  }

  private static TestSuite lists(String kind, Supplier<Object> empty) {
    return ListTestSuiteBuilder.using(
            new TestStringListGenerator() {
              @Override
              protected List<String> create(String[] elements) {
                return (List<String>) filled(empty, elements);
              }
            })
        .named(kind)
        .withFeatures(
            ListFeature.GENERAL_PURPOSE,
            ALLOWS_NULL_VALUES,
            FAILS_FAST_ON_CONCURRENT_MODIFICATION,
            CollectionSize.ANY)
        .createTestSuite();
  }

  private static TestSuite sets(String kind, Supplier<Object> empty, Feature<?>... more) {
    return SetTestSuiteBuilder.using(
            new TestStringSetGenerator() {
              @Override
              protected Set<String> create(String[] elements) {
                return (Set<String>) filled(empty, elements);
              }
            })
        .named(kind)
        .withFeatures(GENERAL_PURPOSE, FAILS_FAST_ON_CONCURRENT_MODIFICATION, CollectionSize.ANY)
        .withFeatures(more)
        .createTestSuite();
  }

  private static TestSuite queues(String kind, Supplier<Object> empty, Feature<?> more) {
    return QueueTestSuiteBuilder.using(
            new TestStringQueueGenerator() {
              @Override
              protected Queue<String> create(String[] elements) {
                return (Queue<String>) filled(empty, elements);
              }
            })
        .named(kind)
        .withFeatures(GENERAL_PURPOSE, CollectionSize.ANY, more)
        .createTestSuite();
  }

  private static TestSuite maps(String kind, Supplier<Object> empty, Feature<?> more) {
    return MapTestSuiteBuilder.using(
            new TestStringMapGenerator() {
              @Override
              protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                return filled(empty, entries);
              }
            })
        .named(kind)
        .withFeatures(OF_MAPS)
        .withFeatures(MapFeature.ALLOWS_NULL_KEYS, MapFeature.ALLOWS_ANY_NULL_QUERIES, more)
        .createTestSuite();
  }

  private static TestSuite navigableMaps(String kind, Supplier<Object> empty) {
    return NavigableMapTestSuiteBuilder.using(
            new TestStringSortedMapGenerator() {
              @Override
              protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
                return (SortedMap<String, String>) filled(empty, entries);
              }
            })
        .named(kind)
        .withFeatures(OF_MAPS)
        .withFeatures(KNOWN_ORDER)
        .createTestSuite();
  }

  @SuppressWarnings("unchecked")
  private static Collection<String> filled(Supplier<Object> empty, String[] elements) {
    Collection<String> collection = (Collection<String>) empty.get();
    Collections.addAll(collection, elements);
    return collection;
  }

  @SuppressWarnings("unchecked")
  private static Map<String, String> filled(
      Supplier<Object> empty, Map.Entry<String, String>[] entries) {
    Map<String, String> map = (Map<String, String>) empty.get();
    for (Map.Entry<String, String> entry : entries) {
      map.put(entry.getKey(), entry.getValue());
    }
    return map;
  }
}
