package org.bactrian.benchmarks.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bactrian.benchmarks.processes.BenchEngine.BACTRIAN;
import static org.bactrian.benchmarks.processes.BenchEngine.JAVA;
import static org.bactrian.benchmarks.processes.BenchEngine.OCAMLOPT;
import static org.bactrian.benchmarks.processes.BenchEngine.OCAMLRUN;
import static org.bactrian.benchmarks.processes.BenchEngine.WASM_OF_OCAML;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

final class BenchReportTest {
    private static Run run(double seconds, String output) {
        return new Run(seconds, seconds + 1, OptionalDouble.of(10 * seconds), Map.of(), output);
    }

    private static Result result(String name, Group group, Map<BenchEngine, Double> seconds) {
        Result result = new Result(name, group);
        new TreeMap<>(seconds).forEach((engine, time) -> result.add(engine, run(time, "same")));
        return result;
    }

    private static BenchReport report(Result... results) {
        return new BenchReport("scripts/bench", "A machine.", List.of(results));
    }

    private static OptionalDouble summary(String title, BenchEngine engine, Result... results) {
        return Summary.of(List.of(results)).stream()
                .filter(row -> row.title().equals(title) && row.values().containsKey(engine))
                .mapToDouble(row -> row.values().getOrDefault(engine, 0.0))
                .findAny();
    }

    @Test
    void theTableHasRatioMedianSpreadAndPeakMemory() {
        Result result = result("hash_tables", Group.PROGRAMS, Map.of(OCAMLRUN, 4.0, BACTRIAN, 0.9));
        result.add(BACTRIAN, run(1.1, "same"));
        assertThat(MarkdownTables.of(report(result)))
                .contains("""
                | time: ratio to ocamlrun (median ±spread) | ocamlrun |           Bactrian |
                | ---------------------------------------- | -------: | -----------------: |
                | hash_tables                              |   4.00 s | 0.25 (1.00 s ±10%) |
                """, "| hash_tables              |       40 |       11 |");
    }

    @Test
    void anotherOutputVoidsTheEnginesFiguresAndItsMean() {
        Result right = result("right", Group.PROGRAMS, Map.of(OCAMLRUN, 4.0, BACTRIAN, 1.0));
        Result wrong = result("wrong", Group.PROGRAMS, Map.of(OCAMLRUN, 4.0, BACTRIAN, 1.0));
        wrong.add(BACTRIAN, run(0.1, "other"));
        assertThat(wrong.ratio(BACTRIAN)).isEmpty();
        assertThat(summary("geometric mean of 2 programs", BACTRIAN, right, wrong))
                .isEmpty();
        assertThat(MarkdownTables.of(report(right, wrong)))
                .contains("failed |", "- wrong on Bactrian: its output differs");
    }

    @Test
    void oneMeanCoversOnlyTheProgramsThatOcamloptSpeedsUp() {
        Result[] results = {
            result("a", Group.PROGRAMS, Map.of(OCAMLRUN, 10.0, BACTRIAN, 2.0, OCAMLOPT, 1.0)),
            result("b", Group.PROGRAMS, Map.of(OCAMLRUN, 10.0, BACTRIAN, 8.0, OCAMLOPT, 3.4)),
            result("c", Group.PROGRAMS, Map.of(OCAMLRUN, 10.0, BACTRIAN, 32.0, OCAMLOPT, 3.6))
        };
        assertThat(summary("geometric mean of 2 programs with ocamlopt under 0.35", BACTRIAN, results))
                .hasValueCloseTo(0.4, within(1e-9));
        assertThat(summary("geometric mean of 3 programs", BACTRIAN, results)).hasValueCloseTo(0.8, within(1e-9));
        assertThat(summary("worst of 3 programs", BACTRIAN, results)).hasValue(3.2);
    }

    @Test
    void processorTimeHasATableMeansAndFieldsOfItsOwn() {
        Result[] results = {
            result("a", Group.APPLICATIONS, Map.of(OCAMLRUN, 3.0, BACTRIAN, 1.0)),
            result("b", Group.APPLICATIONS, Map.of(OCAMLRUN, 1.0, BACTRIAN, 15.0))
        };
        assertThat(summary("geometric mean of 2 applications, processor time", BACTRIAN, results))
                .hasValueCloseTo(2.0, within(1e-9));
        assertThat(summary("worst of 2 applications, processor time", BACTRIAN, results))
                .hasValue(8);
        assertThat(summary("worst of 2 applications", BACTRIAN, results)).hasValue(15);
        assertThat(MarkdownTables.of(report(results)))
                .containsSubsequence("| processor time", "4.00 s", "0.50 (2.00 s)");
        assertThat(JsonReport.of(report(results))).contains("\"processorMedian\": 16.0", "\"processorRatio\": 8.0");
    }

    @Test
    void primitivesHaveTheirPeakMemoryInTheSummary() {
        Result[] results = {
            result("a", Group.PRIMITIVES, Map.of(OCAMLRUN, 1.0, BACTRIAN, 8.0)),
            result("b", Group.PRIMITIVES, Map.of(OCAMLRUN, 4.0, BACTRIAN, 9.0))
        };
        assertThat(summary("worst of 2 loops over primitives", BACTRIAN, results))
                .hasValue(8);
        assertThat(summary("peak memory of 2 loops over primitives, MB", BACTRIAN, results))
                .hasValue(90);
        assertThat(summary("peak memory of 2 loops over primitives, MB over twice ocamlrun's", BACTRIAN, results))
                .hasValue(60);
    }

    @Test
    void bactrianIsComparedWithWasmOfOcamlOnTheProgramsThatWorkThere() {
        Result[] results = {
            result("a", Group.PROGRAMS, Map.of(OCAMLRUN, 9.0, BACTRIAN, 2.0, WASM_OF_OCAML, 2.0)),
            result("b", Group.PROGRAMS, Map.of(OCAMLRUN, 9.0, BACTRIAN, 4.0, WASM_OF_OCAML, 1.0)),
            result("c", Group.PROGRAMS, Map.of(OCAMLRUN, 9.0, BACTRIAN, 7.0))
        };
        results[2].fail(WASM_OF_OCAML, "its stack overflowed");
        assertThat(summary("geometric mean of 2 programs, divided by wasm_of_ocaml's time", BACTRIAN, results))
                .hasValueCloseTo(2.0, within(1e-9));
    }

    @Test
    void startUpIsCountedInJavaHelloWorldsAndDomainsAsASpeedUp() {
        Result[] results = {
            result(Catalog.HELLO, Group.STARTUP, Map.of(OCAMLRUN, 0.01, BACTRIAN, 0.5, JAVA, 0.25)),
            result(Catalog.ONE_DOMAIN, Group.OCAML5, Map.of(OCAMLRUN, 3.0)),
            result(Catalog.TWO_DOMAINS, Group.OCAML5, Map.of(OCAMLRUN, 2.0))
        };
        assertThat(summary("hello world, in Java hello worlds", BACTRIAN, results))
                .hasValue(2);
        assertThat(summary("speed-up on two domains", OCAMLRUN, results)).hasValue(1.5);
    }

    @Test
    void aNameStaysTextInEveryFormat() throws Exception {
        String name = "<script>&|*\"'%s\n\0";
        BenchReport report = report(result(name, Group.FILES, Map.of(OCAMLRUN, 1.0, BACTRIAN, 7.0)));

        assertThat(MarkdownTables.of(report)).contains("| \\<script\\>\\&\\|\\*\"'%s?? ");

        Document chart = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(SvgChart.of(report))));
        assertThat(chart.getElementsByTagName("script").getLength()).isZero();
        assertThat(chart.getDocumentElement().getTextContent()).contains("<script>&|*\"'%s??", "7.00");

        JsonObject json = JsonParser.parseString(JsonReport.of(report)).getAsJsonObject();
        JsonObject workload = json.getAsJsonArray("workloads").get(0).getAsJsonObject();
        assertThat(workload.get("name").getAsString()).isEqualTo(name);
        assertThat(workload.getAsJsonObject("engines")
                        .getAsJsonObject("bactrian")
                        .get("ratio")
                        .getAsDouble())
                .isEqualTo(7);
    }
}
