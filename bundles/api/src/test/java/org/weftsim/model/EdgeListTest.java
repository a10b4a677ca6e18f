package org.weftsim.model;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgeListTest {
  @TempDir Path folder;

  /** In the cases, a slash ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          0 1/1 2                                                => 0>1 1>2
          `# Nodes: 3/# FromNodeId\tToNodeId/30\t4/4\t100`       => 30>4 4>100
          % sym/% 2 3 3/1 2 5 1234567/2 3 1 1234568              => 1>2:5.0 2>3
          a b {}/b c {'weight': 2.5, 'kind': 'x'}                => a>b b>c:2.5
          Source,Target,Type,Id,Label,Weight/a,b,Directed,0,,3   => a>b:3.0
          weight,to,from/2,b,a                                   => a>b:2.0
          ,person,friend/0,a,b/1,b,c                             => a>b b>c
          "from" "to"/"1" "a" "b"/"2" "b" "c"                    => a>b b>c
          Roads, 2030//from;to;length/New York;"A; B";1,5/;;     => New York>A; B:1.5
          x,2/2,3                                                => x>2 2>3
          ,from,,to/,a;b,,c d                                    => a;b>c d
          ,0,1/0,5,6/1,6,7                                       => 5>6 6>7
          u,v/1,2/2,3                                            => 1>2 2>3
          1, 2/2, 3                                              => 1>2 2>3
          1 2 0,5/2 3 1                                          => 1>2:0.5 2>3
          1 2 # first/2\t3                                       => 1>2 2>3
          1.0,2.0/2,3                                            => 1>2 2>3
          1.000000000000000000e+00 1.200000000000000000e+01      => 1>12
          from,to/a,b/from,to/b,c                                => a>b b>c
          %%MatrixMarket matrix coordinate real general/3 3 1/2 1 4 => 2>1:4.0
          c roads/p sp 3 1/a 1 3 7                               => 1>3:7.0
          """)
  void filesAreReadAsTheirWritersMeantThem(String text, String edges) throws IOException {
    assertThat(describe(EdgeList.read(write(text)))).isEqualTo(edges);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ``                                 => no edges
          person,friend/a,b/b,c/c,d          => edges:1: cannot tell whether [person, friend] is a header
          1 2 3/2 3 heavy                    => edges:2: the weight 'heavy'
          from,to,weight/a,b,"1,234"         => edges:2: the weight '1,234'
          a b/b c/c,d/d a                    => edges:3: 'c,d' has another separator
          from,to/a,b/,c                     => edges:3: the edge's first node is missing
          from,to/a,b/"c,d                   => edges:3: a quote is not closed
          from,to/Paris, Texas,Rome          => edges:2: it has more cells than the header
          0,1,0,1/1,0,1,0/0,1,0,1/1,0,1,0    => adjacency matrix
          1 2 3 4 5/2 3                      => edges:2: it has 2 cells
          *Vertices 2/1 "a"                  => export it as an edge list
          <?xml version="1.0"?>              => export it as an edge list
          """)
  void whatIsNoEdgeListOrAmbiguousIsRefusedWithItsLine(String text, String message)
      throws IOException {
    Path file = write(text);

    assertThatThrownBy(() -> EdgeList.read(file))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Test
  void columnsMayBeNamed() throws IOException {
    Path file = write("since,person,friend/2001,a,b");

    assertThat(describe(EdgeList.read(file, "Friend", "person", "since"))).isEqualTo("b>a:2001.0");
    assertThatThrownBy(() -> EdgeList.read(file, "a", "z"))
        .hasMessageContaining("[since, person, friend]");
    assertThatThrownBy(() -> EdgeList.read(folder.resolve("none")))
        .hasMessageContaining("there is no file");
  }

  @Test
  void wholeNumbersKeepTheirOrderAndANodeMayStandAlone() throws IOException {
    assertThat(EdgeList.read(write("10 2/1/2 0")).names()).containsExactly("0", "1", "2", "10");
    assertThat(EdgeList.read(write("b a/a c")).names()).containsExactly("b", "a", "c");
  }

  @Test
  void encodingsLineEndsAndCompressionChangeNothing() throws IOException {
    String text = "from,to\r\nZoë,b\r\n";
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(text.getBytes(UTF_8));
    }
    for (byte[] bytes :
        List.of(("\uFEFF" + text).getBytes(UTF_8), text.getBytes(UTF_16), zipped.toByteArray())) {
      assertThat(describe(EdgeList.read(Files.write(folder.resolve("e"), bytes))))
          .isEqualTo("Zoë>b");
    }
  }

  @Test
  void aGraphIsWhatLinkingEdgeByEdgeGives() {
    Random random = new Random(1);
    List<EdgeList.Edge> edges =
        Stream.generate(() -> new EdgeList.Edge(random.nextInt(20), random.nextInt(20), 1))
            .limit(150)
            .toList();
    EdgeList list =
        new EdgeList(IntStream.range(0, 21).mapToObj(Integer::toString).toList(), edges);
    Graph both = new Graph(21);
    Graph oneWay = new Graph(21);
    for (EdgeList.Edge edge : edges) {
      both.link(edge.from(), edge.to());
      oneWay.linkOneWay(edge.from(), edge.to());
    }

    for (int node = 0; node < 21; node++) {
      assertThat(Graph.of(list).neighbours(node)).isEqualTo(both.neighbours(node));
      assertThat(Graph.oneWay(list).neighbours(node)).isEqualTo(oneWay.neighbours(node));
    }
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("edges"), text.replace('/', '\n'));
  }

  private static String describe(EdgeList list) {
    return list.edges().stream()
        .map(
            edge ->
                list.names().get(edge.from())
                    + ">"
                    + list.names().get(edge.to())
                    + (edge.weight() == 1 ? "" : ":" + edge.weight()))
        .collect(Collectors.joining(" "));
  }
}
