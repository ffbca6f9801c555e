<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bactrian</groupId>
    <artifactId>bactrian-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>bactrian-vm</artifactId>
  <description>The machine and its Java API</description>

  <properties>
    <module.name>org.bactrian.vm</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bactrian</groupId>
      <artifactId>bactrian-primitives</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bactrian</groupId>
      <artifactId>bactrian-libraries</artifactId>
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
                <arg>-Abactrian.table=org.bactrian.vm.MachinePrimitiveTable</arg>
              </compilerArgs>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-Abactrian.table=org.bactrian.vm.SamplePrimitiveTable</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>release</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <!-- Only the package org.bactrian is public. -->
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.11.3</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
                <configuration>
                  <sourceFileIncludes>
                    <include>org/bactrian/*.java</include>
                  </sourceFileIncludes>
                  <doclint>all,-missing</doclint>
                  <quiet>true</quiet>
                  <detectJavaApiLink>false</detectJavaApiLink>
                  <additionalOptions>--no-fonts</additionalOptions>
                  <archive>
                    <manifest>
                      <addDefaultEntries>false</addDefaultEntries>
                    </manifest>
                  </archive>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
