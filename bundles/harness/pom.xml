<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.weftsim</groupId>
    <artifactId>weft</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>weft-harness</artifactId>
  <description>Runs a model from Java, for unit tests and debuggers</description>

  <dependencies>
    <dependency>
      <groupId>org.weftsim</groupId>
      <artifactId>weft-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.weftsim</groupId>
      <artifactId>weft-run</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.weftsim</groupId>
      <artifactId>weft-weaver</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.weftsim</groupId>
      <artifactId>weft-plain</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
