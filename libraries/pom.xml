<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bactrian</groupId>
    <artifactId>bactrian-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>bactrian-libraries</artifactId>
  <description>Replacements in Java for OCaml's C libraries</description>

  <dependencies>
    <dependency>
      <groupId>org.bactrian</groupId>
      <artifactId>bactrian-primitives</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bactrian</groupId>
      <artifactId>bactrian-processor</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.bactrian</groupId>
              <artifactId>bactrian-processor</artifactId>
              <version>${project.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-Abactrian.index=org.bactrian.libraries.BundledLibraryIndex</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
