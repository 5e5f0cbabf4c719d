<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fractalfmm</groupId>
    <artifactId>fmm-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>fmm-numerics</artifactId>
  <description>Vector and scalar back ends: array functions, matrix products, low-rank compression.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>

  <properties>
    <!-- The release option hides the JDK's internal supertypes of the Vector API. -->
    <maven.compiler.release />
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- Not in module-info, so that no other module is compiled against an incubator. -->
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
            <arg>--add-reads=org.fractalfmm.numerics=jdk.incubator.vector</arg>
            <arg>-Xlint:-options</arg>
            <arg>${javac.incubating}</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Before JDK 22 javac's notice about the incubator cannot be turned off. There .ci/run
         looks for any other warning in the log. -->
    <profile>
      <id>incubator-notice</id>
      <activation>
        <jdk>(,22)</jdk>
      </activation>
      <properties>
        <javac.werror>false</javac.werror>
        <javac.incubating>-Xlint:-options</javac.incubating>
      </properties>
    </profile>
    <profile>
      <id>no-incubator-notice</id>
      <activation>
        <jdk>[22,)</jdk>
      </activation>
      <properties>
        <javac.incubating>-Xlint:-incubating</javac.incubating>
      </properties>
    </profile>
  </profiles>
</project>
