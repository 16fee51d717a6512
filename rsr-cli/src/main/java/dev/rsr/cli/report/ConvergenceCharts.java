package dev.rsr.cli.report;

import dev.rsr.cli.output.Format;
import dev.rsr.engine.Convergence;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Stage 1's history of one threshold, on logarithmic axes against the number of references. */
final class ConvergenceCharts {
  private static final double WIDTH = 440;
  private static final double HEIGHT = 270;
  private static final double LEFT = 52;
  private static final double RIGHT = WIDTH - 20;
  private static final double TOP = 28;
  private static final double BOTTOM = HEIGHT - 42;

  private record Line(String label, String colour, ToDoubleFunction<Convergence> value) {}

  private ConvergenceCharts() {}

  static void draw(Markup page, int threshold, List<Convergence> history) {
    String event = Format.event(threshold);
    // Of several batches at one count, the last is the largest, and confirms the others.
    SortedMap<Double, Convergence> byCount = new TreeMap<>();
    history.forEach(point -> byCount.put(references(point), point));
    List<Convergence> points = List.copyOf(byCount.tailMap(1.0).values());
    if (points.isEmpty()) {
      page.element("p", "No search is on record for " + event + ".", "class", "quiet");
      return;
    }
    page.open("div", "class", "pair");
    chart(
        page,
        "Bounds on P(" + event + ")",
        points,
        List.of(
            new Line("at most", "#c2410c", c -> c.lower() + c.unclassified()),
            new Line("at least", "#1d4ed8", Convergence::lower)));
    if (points.stream().anyMatch(point -> point.unclassified() > 0)) {
      chart(
          page,
          "Unclassified probability for " + event,
          points,
          List.of(new Line("unclassified", "#374151", Convergence::unclassified)));
    } else {
      page.element("p", "The first references left no sample unclassified.", "class", "quiet");
    }
    page.close();
  }

  private static void chart(Markup page, String title, List<Convergence> points, List<Line> lines) {
    DoubleStream counts = points.stream().mapToDouble(ConvergenceCharts::references);
    LogAxis x = LogAxis.covering(counts, LEFT, RIGHT);
    LogAxis y =
        LogAxis.covering(
            lines.stream().flatMapToDouble(line -> points.stream().mapToDouble(line.value)),
            BOTTOM,
            TOP);
    page.open("figure").element("h3", title);
    page.open("svg", "viewBox", "0 0 " + WIDTH + " " + HEIGHT, "role", "img", "aria-label", title);
    axes(page, x, y);
    double legend = LEFT;
    for (Line line : lines) {
      trace(page, line, points, x, y);
      page.shape("rect", "x", legend, "y", 10, "width", 16, "height", 3, "fill", line.colour);
      page.element("text", line.label, "x", legend + 22, "y", 16);
      legend += 96;
    }
    page.close();
    if (lines.stream().anyMatch(line -> line.value.applyAsDouble(points.getLast()) == 0)) {
      page.element("figcaption", "A line ends in 0, which this axis cannot show.");
    }
    page.close();
  }

  private static void axes(Markup page, LogAxis x, LogAxis y) {
    for (double tick : x.ticks()) {
      double at = x.at(tick);
      page.shape("line", "x1", at, "x2", at, "y1", TOP, "y2", BOTTOM, "class", "grid");
      page.element(
          "text", Format.digits(tick, 1), "x", at, "y", BOTTOM + 17, "text-anchor", "middle");
    }
    for (double tick : y.ticks()) {
      double at = y.at(tick);
      page.shape("line", "x1", LEFT, "x2", RIGHT, "y1", at, "y2", at, "class", "grid");
      page.element(
          "text", Format.digits(tick, 1), "x", LEFT - 7, "y", at + 4, "text-anchor", "end");
    }
    page.element(
        "text", "References", "x", (LEFT + RIGHT) / 2, "y", HEIGHT - 5, "text-anchor", "middle");
  }

  private static void trace(
      Markup page, Line line, List<Convergence> points, LogAxis x, LogAxis y) {
    List<double[]> corners = new ArrayList<>();
    for (Convergence point : points) {
      double value = line.value.applyAsDouble(point);
      if (value > 0) {
        corners.add(new double[] {x.at(references(point)), y.at(value)});
      }
    }
    if (corners.isEmpty()) {
      return;
    }
    String path =
        corners.stream().map(c -> Markup.point(c[0], c[1])).collect(Collectors.joining(" "));
    page.shape("polyline", "points", path, "stroke", line.colour, "class", "trace");
    double[] last = corners.getLast();
    page.shape("circle", "cx", last[0], "cy", last[1], "r", 3, "fill", line.colour);
  }

  private static double references(Convergence point) {
    return (double) point.lowerReferences() + point.upperReferences();
  }
}
