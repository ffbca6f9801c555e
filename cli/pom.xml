<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bactrian</groupId>
    <artifactId>bactrian-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>bactrian-cli</artifactId>
  <description>The command line and the runnable jar</description>

  <properties>
    <module.name>org.bactrian.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bactrian</groupId>
      <artifactId>bactrian-vm</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>${picocli.version}</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
