package org.bactrian.benchmarks.processes;

import java.util.List;
import java.util.Locale;

/** The ratios as a bar chart: a cluster for each workload, a bar for each engine, and a line for ocamlrun. */
final class SvgChart {
    private static final int WIDTH = 860;
    private static final int LEFT = 230;
    private static final int PLOT_WIDTH = 560;
    private static final int LEGEND_COLUMNS = 4;
    private static final int LEGEND_ROW = 18;
    private static final int BAR = 12;
    private static final int GAP = 12;
    private static final int LONGEST_NAME = 32;

    /** A longer bar is cut off, so that it does not flatten the others. Its label is still true. */
    private static final double LARGEST_RATIO = 3;

    private final StringBuilder body = new StringBuilder();
    private final List<Result> results;
    private final List<BenchEngine> engines;
    private final double axisEnd;

    private SvgChart(List<Result> results) {
        this.results = results;
        engines = BenchReport.engines(results).stream()
                .filter(engine -> engine != BenchEngine.OCAMLRUN)
                .toList();
        double largest = results.stream()
                .flatMapToDouble(result -> engines.stream().flatMapToDouble(engine -> result.ratio(engine).stream()))
                .reduce(1, Math::max);
        axisEnd = Math.min(LARGEST_RATIO, Math.ceil(2 * largest) / 2);
    }

    /** Start-up and endurance are left out, because their ratios to ocamlrun say nothing about speed. */
    static String of(BenchReport report) {
        return new SvgChart(report.results().stream()
                        .filter(result -> result.group != Group.STARTUP && result.group != Group.ENDURANCE)
                        .toList())
                .draw();
    }

    private String draw() {
        int plotTop = 66 + LEGEND_ROW * Math.ceilDiv(engines.size(), LEGEND_COLUMNS);
        int bottom = plotTop
                + results.stream()
                        .mapToInt(result -> BAR * bars(result).size() + GAP)
                        .sum();
        text(
                16,
                24,
                "font-size='15' font-weight='bold'",
                "Whole-process time as a ratio to ocamlrun (lower is better)");
        for (int i = 0; i < engines.size(); i++) {
            int x = LEFT + 150 * (i % LEGEND_COLUMNS);
            int y = 38 + LEGEND_ROW * (i / LEGEND_COLUMNS);
            rectangle(x, y, 12, 12, colour(engines.get(i)));
            text(x + 17, y + 10, "", engines.get(i).title);
        }
        for (int halves = 0; halves <= 2 * axisEnd; halves++) {
            double x = LEFT + length(halves / 2.0);
            rectangle(x, plotTop - 8, 1, bottom - plotTop + 8, halves == 2 ? "#222" : "#ddd");
            text(
                    x,
                    plotTop - 13,
                    "text-anchor='middle'",
                    halves == 2 ? "1.0 = ocamlrun" : Double.toString(halves / 2.0));
        }
        int y = plotTop;
        for (Result result : results) {
            cluster(result, y);
            y += BAR * bars(result).size() + GAP;
        }
        return String.format(Locale.ROOT, """
                <svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' \
                font-family='sans-serif' font-size='12' fill='#222'>
                <rect width='%1$d' height='%2$d' fill='white'/>
                %3$s</svg>
                """, WIDTH, bottom + 10, body);
    }

    private List<BenchEngine> bars(Result result) {
        return engines.stream().filter(result.engines()::contains).toList();
    }

    private void cluster(Result result, int top) {
        List<BenchEngine> bars = bars(result);
        text(LEFT - 10, top + BAR * bars.size() / 2.0 + 4, "text-anchor='end'", shorten(result.name));
        for (int i = 0; i < bars.size(); i++) {
            double ratio = result.ratio(bars.get(i)).orElse(0);
            int y = top + i * BAR;
            String label = ratio == 0 ? "no result" : String.format(Locale.ROOT, "%.2f", ratio);
            rectangle(LEFT, y, length(ratio), BAR - 1, colour(bars.get(i)));
            text(LEFT + length(ratio) + 4, y + BAR - 3, "font-size='10'", ratio > axisEnd ? "» " + label : label);
        }
    }

    private static String shorten(String name) {
        return name.codePointCount(0, name.length()) <= LONGEST_NAME
                ? name
                : "…" + name.substring(name.offsetByCodePoints(name.length(), 1 - LONGEST_NAME));
    }

    private double length(double ratio) {
        return PLOT_WIDTH * Math.min(ratio, axisEnd) / axisEnd;
    }

    /** From Okabe and Ito's palette, which colour-blind readers can tell apart, and a grey. */
    private static String colour(BenchEngine engine) {
        return switch (engine) {
            case BACTRIAN -> "#d55e00";
            case ONE_CORE -> "#cc79a7";
            case LATER -> "#56b4e9";
            case JAR -> "#f0e442";
            case INTERPRET -> "#e69f00";
            case OCAMLOPT -> "#0072b2";
            case JS_OF_OCAML -> "#009e73";
            case WASM_OF_OCAML -> "#999999";
            case OCAMLRUN, JAVA -> "#000000";
        };
    }

    private void rectangle(double x, double y, double width, double height, String colour) {
        body.append(String.format(
                Locale.ROOT,
                "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='%s'/>\n",
                x,
                y,
                width,
                height,
                colour));
    }

    private void text(double x, double y, String attributes, String content) {
        String escaped = BenchReport.printable(content)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
        body.append(String.format(Locale.ROOT, "<text x='%.1f' y='%.1f' %s>%s</text>\n", x, y, attributes, escaped));
    }
}
