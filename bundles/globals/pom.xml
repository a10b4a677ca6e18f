<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.weftsim</groupId>
    <artifactId>weft</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>weft-globals</artifactId>
  <description>Multi-version statics</description>

  <properties>
    <weft.test.jit>-XX:TieredStopAtLevel=4</weft.test.jit>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.weftsim</groupId>
      <artifactId>weft-jit</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.weftsim</groupId>
      <artifactId>weft-memory</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
