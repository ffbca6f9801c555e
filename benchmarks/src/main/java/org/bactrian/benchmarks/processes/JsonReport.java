package org.bactrian.benchmarks.processes;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;

/** The report as JSON, with the time of every run. A figure that is unknown is left out. */
final class JsonReport {
    private JsonReport() {}

    static String of(BenchReport report) {
        JsonArray workloads = new JsonArray();
        report.results().forEach(result -> workloads.add(workload(result)));
        JsonObject summary = new JsonObject();
        for (Summary.Row row : Summary.of(report.results())) {
            JsonObject values = new JsonObject();
            row.values().forEach((engine, value) -> values.addProperty(engine.toString(), value));
            summary.add(row.title(), values);
        }
        JsonObject json = new JsonObject();
        json.addProperty("command", report.command());
        json.addProperty("setting", report.setting());
        json.add("workloads", workloads);
        json.add("summary", summary);
        return new GsonBuilder().setPrettyPrinting().create().toJson(json) + "\n";
    }

    private static JsonObject workload(Result result) {
        JsonObject engines = new JsonObject();
        result.engines().forEach(engine -> engines.add(engine.toString(), measurements(result, engine)));
        JsonObject json = new JsonObject();
        json.addProperty("name", result.name);
        json.addProperty("group", result.group.toString());
        json.add("engines", engines);
        return json;
    }

    private static JsonObject measurements(Result result, BenchEngine engine) {
        JsonArray seconds = new JsonArray();
        result.runs(engine).forEach(run -> seconds.add(run.seconds()));
        JsonArray processorSeconds = new JsonArray();
        result.runs(engine).forEach(run -> processorSeconds.add(run.processorSeconds()));
        JsonObject json = new JsonObject();
        json.add("seconds", seconds);
        json.add("processorSeconds", processorSeconds);
        json.addProperty("failure", result.failures().get(engine));
        result.seconds(engine).ifPresent(value -> json.addProperty("median", value));
        result.spread(engine).ifPresent(value -> json.addProperty("spread", value));
        result.ratio(engine).ifPresent(value -> json.addProperty("ratio", value));
        result.processorSeconds(engine).ifPresent(value -> json.addProperty("processorMedian", value));
        result.processorRatio(engine).ifPresent(value -> json.addProperty("processorRatio", value));
        result.peakMegabytes(engine).ifPresent(value -> json.addProperty("peakMegabytes", value));
        for (String name : result.figureNames()) {
            result.figure(engine, name).ifPresent(value -> json.addProperty(name, value));
        }
        return json;
    }
}
