<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.weftsim</groupId>
    <artifactId>weft</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>weft-command</artifactId>
  <description>The weft command: turns options into runs, inside the framework</description>

  <dependencies>
    <dependency>
      <groupId>org.weftsim</groupId>
      <artifactId>weft-save</artifactId>
      <version>${project.version}</version>
    </dependency>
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
      <artifactId>weft-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.weftsim</groupId>
      <artifactId>weft-experiment</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.cm</artifactId>
      <version>1.6.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
