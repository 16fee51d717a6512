package dev.rsr.bench.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;

/** Lines on logarithmic axes, as SVG. They differ in dash as well as in colour. */
public final class Plot {
  private static final int WIDTH = 760;
  private static final int HEIGHT = 430;
  private static final int LEFT = 84;
  private static final int RIGHT = 580;
  private static final int TOP = 48;
  private static final int BOTTOM = 352;
  private static final int MOST_MARKERS = 12;
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#555555", "#e69f00");
  private static final List<String> DASHES =
      List.of("none", "7 4", "2 4", "10 3 2 3", "4 2", "1 2");

  private record Point(double x, double y) {}

  /** Maps the values from {@code low} to {@code high} to the pixels from {@code from} on. */
  private record Axis(double low, double high, int from, int to) {
    double pixel(double value) {
      return from + (to - from) * Math.log(value / low) / Math.log(high / low);
    }

    List<Double> ticks() {
      double[] steps =
          high / low > 3000
              ? new double[] {1}
              : high / low > 12 ? new double[] {1, 2, 5} : new double[] {1, 1.5, 2, 3, 5, 7};
      List<Double> ticks = new ArrayList<>();
      for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
        for (double step : steps) {
          ticks.add(step * Math.pow(10, power));
        }
      }
      return ticks.stream().filter(tick -> tick >= low && tick <= high).toList();
    }
  }

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final Map<String, List<Point>> lines = new LinkedHashMap<>();

  public Plot(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Extends a line. A point that logarithmic axes cannot show is left out. */
  public void point(String line, double x, double y) {
    if (x > 0 && y > 0) {
      lines.computeIfAbsent(line, _ -> new ArrayList<>()).add(new Point(x, y));
    }
  }

  String title() {
    return title;
  }

  String svg(String footnote) {
    Axis x = axis(Point::x, LEFT, RIGHT);
    Axis y = axis(Point::y, BOTTOM, TOP);
    List<String> svg = new ArrayList<>();
    svg.add(
        format(
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
                + " font-family='sans-serif' font-size='13' fill='#222' role='img'>",
            WIDTH, HEIGHT));
    svg.add("<title>" + StringEscapeUtils.escapeXml10(title) + "</title>");
    svg.add("<rect width='100%' height='100%' fill='#fff'/>");
    svg.add(text(LEFT, 28, "font-size='16' font-weight='bold'", title));
    svg.add(text(LEFT, HEIGHT - 10, "font-size='11' fill='#666'", footnote));
    svg.add(text((LEFT + RIGHT) / 2.0, BOTTOM + 42, "text-anchor='middle'", xLabel));
    svg.add(
        text(-(TOP + BOTTOM) / 2.0, 20, "text-anchor='middle' transform='rotate(-90)'", yLabel));
    for (double tick : xTicks(x)) {
      svg.add(format("<path d='M%.1f %dV%d' stroke='#e4e4e4'/>", x.pixel(tick), TOP, BOTTOM));
      svg.add(text(x.pixel(tick), BOTTOM + 19, "text-anchor='middle'", label(tick)));
    }
    for (double tick : y.ticks()) {
      svg.add(format("<path d='M%d %.1fH%d' stroke='#e4e4e4'/>", LEFT, y.pixel(tick), RIGHT));
      svg.add(text(LEFT - 8, y.pixel(tick) + 4, "text-anchor='end'", label(tick)));
    }
    svg.add(format("<path d='M%d %dV%dH%d' fill='none' stroke='#777'/>", LEFT, TOP, BOTTOM, RIGHT));
    int index = 0;
    for (Map.Entry<String, List<Point>> line : lines.entrySet()) {
      svg.addAll(draw(index++, line.getKey(), line.getValue(), x, y));
    }
    return String.join("\n", svg) + "\n</svg>\n";
  }

  private static List<String> draw(int index, String name, List<Point> points, Axis x, Axis y) {
    String colour = COLOURS.get(index % COLOURS.size());
    String stroke =
        format(
            "fill='none' stroke='%s' stroke-width='2.2' stroke-dasharray='%s'",
            colour, DASHES.get(index % DASHES.size()));
    String path =
        points.stream()
            .map(point -> format("%.1f,%.1f", x.pixel(point.x), y.pixel(point.y)))
            .collect(Collectors.joining(" "));
    List<String> svg = new ArrayList<>(List.of("<polyline points='" + path + "' " + stroke + "/>"));
    for (Point point : points.size() <= MOST_MARKERS ? points : List.of(points.getLast())) {
      svg.add(
          format(
              "<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>",
              x.pixel(point.x), y.pixel(point.y), colour));
    }
    int legend = TOP + 12 + 22 * index;
    svg.add(format("<path d='M%d %dh30' %s/>", RIGHT + 14, legend, stroke));
    svg.add(text(RIGHT + 50, legend + 4, "", name));
    return svg;
  }

  /** A sweep's own few points read better than round numbers between them. */
  private List<Double> xTicks(Axis x) {
    List<Double> own =
        lines.values().stream().flatMap(List::stream).map(Point::x).distinct().sorted().toList();
    boolean roomy =
        IntStream.range(1, own.size())
            .allMatch(i -> x.pixel(own.get(i)) - x.pixel(own.get(i - 1)) > 50);
    return roomy ? own : x.ticks();
  }

  private Axis axis(ToDoubleFunction<Point> coordinate, int from, int to) {
    DoubleSummaryStatistics range =
        lines.values().stream().flatMap(List::stream).mapToDouble(coordinate).summaryStatistics();
    double margin = Math.max(1.25, Math.pow(range.getMax() / range.getMin(), 0.04));
    return new Axis(range.getMin() / margin, range.getMax() * margin, from, to);
  }

  private static String label(double value) {
    if (value < 0.00999 || value >= 1e7) {
      return Figures.scientific(value, 1);
    }
    return format("%,.3f", value).replaceFirst("\\.?0*$", "");
  }

  private static String text(double x, double y, String style, String content) {
    return format(
        "<text x='%.1f' y='%.1f' %s>%s</text>",
        x, y, style, StringEscapeUtils.escapeXml10(content));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }
}
