<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.weftsim</groupId>
  <artifactId>weft-cnf</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <description>The lint settings that every module inherits</description>

  <profiles>
    <!-- Error Prone runs inside Maven, which .mvn/jvm.config opens the compiler to. -->
    <profile>
      <id>lint</id>
      <properties>
        <lint.errorprone>-Xplugin:ErrorProne</lint.errorprone>
        <lint.nullaway>-Xep:NullAway:WARN -XepOpt:NullAway:OnlyNullMarked=true -Xep:RequireExplicitNullMarking:WARN</lint.nullaway>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <version>3.16.0</version>
            <configuration>
              <failOnWarning>true</failOnWarning>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.53.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
              <proc>none</proc>
              <compilerArgs combine.children="append">
                <!-- itests has no classes but its tests, so its class path names a missing folder. -->
                <arg>-Xlint:all,-path</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${lint.errorprone} ${lint.nullaway}</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${lint.errorprone} -Xep:NullAway:OFF -Xep:RequireExplicitNullMarking:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
