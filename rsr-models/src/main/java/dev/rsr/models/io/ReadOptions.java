package dev.rsr.models.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a file does not say for itself. Immutable: each setter returns a changed copy.
 *
 * <p>Messages call these settings by their command-line names, which are given here.
 */
public final class ReadOptions {
  private @Nullable Path probabilities;
  private @Nullable Double failure;
  private @Nullable String failureColumn;
  private @Nullable String survivalColumn;
  private @Nullable String fromColumn;
  private @Nullable String toColumn;
  private @Nullable Charset encoding;
  private @Nullable Character decimalSeparator;

  private ReadOptions() {}

  /** Returns options with nothing set. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /** Takes the components from this file, plain or a mixture ({@code --probs}). */
  public ReadOptions probabilities(Path file) {
    ReadOptions copy = copy();
    copy.probabilities = file;
    return copy;
  }

  /** Returns the file of probabilities, if set. */
  public Optional<Path> probabilities() {
    return Optional.ofNullable(probabilities);
  }

  /** Gives this failure probability to every edge that has none ({@code --failure}). */
  public ReadOptions failure(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new IllegalArgumentException(
          "the failure probability must lie between 0 and 1, not " + probability);
    }
    ReadOptions copy = copy();
    copy.failure = probability;
    return copy;
  }

  /** Returns the failure probability of edges that have none, if set. */
  public Optional<Double> failure() {
    return Optional.ofNullable(failure);
  }

  /** Names the column or attribute of failure probabilities ({@code --failure-column}). */
  public ReadOptions failureColumn(String name) {
    requireUnset(survivalColumn);
    ReadOptions copy = copy();
    copy.failureColumn = name;
    return copy;
  }

  /** Returns the column of failure probabilities, if set. */
  public Optional<String> failureColumn() {
    return Optional.ofNullable(failureColumn);
  }

  /** Names the column or attribute of probabilities of working ({@code --survival-column}). */
  public ReadOptions survivalColumn(String name) {
    requireUnset(failureColumn);
    ReadOptions copy = copy();
    copy.survivalColumn = name;
    return copy;
  }

  /** Returns the column of probabilities of working, if set. */
  public Optional<String> survivalColumn() {
    return Optional.ofNullable(survivalColumn);
  }

  /** Names the column of the nodes where edges start ({@code --from-column}). */
  public ReadOptions fromColumn(String name) {
    ReadOptions copy = copy();
    copy.fromColumn = name;
    return copy;
  }

  /** Returns the column of the nodes where edges start, if set. */
  public Optional<String> fromColumn() {
    return Optional.ofNullable(fromColumn);
  }

  /** Names the column of the nodes where edges end ({@code --to-column}). */
  public ReadOptions toColumn(String name) {
    ReadOptions copy = copy();
    copy.toColumn = name;
    return copy;
  }

  /** Returns the column of the nodes where edges end, if set. */
  public Optional<String> toColumn() {
    return Optional.ofNullable(toColumn);
  }

  /** Sets the encoding of files that are not in UTF-8, UTF-16 or UTF-32 ({@code --encoding}). */
  public ReadOptions encoding(Charset charset) {
    ReadOptions copy = copy();
    copy.encoding = charset;
    return copy;
  }

  /** Returns the encoding of files that are not in Unicode, if set. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Says how a table's {@code 1,234} and {@code 1.234} are meant ({@code --decimal}). */
  public ReadOptions decimalSeparator(char separator) {
    if (separator != '.' && separator != ',') {
      throw new IllegalArgumentException("the decimal separator is a point or a comma");
    }
    ReadOptions copy = copy();
    copy.decimalSeparator = separator;
    return copy;
  }

  /** Returns the decimal separator, if set. */
  public Optional<Character> decimalSeparator() {
    return Optional.ofNullable(decimalSeparator);
  }

  private static void requireUnset(@Nullable String otherColumn) {
    if (otherColumn != null) {
      throw new IllegalArgumentException("give --failure-column or --survival-column, not both");
    }
  }

  private ReadOptions copy() {
    ReadOptions copy = new ReadOptions();
    copy.probabilities = probabilities;
    copy.failure = failure;
    copy.failureColumn = failureColumn;
    copy.survivalColumn = survivalColumn;
    copy.fromColumn = fromColumn;
    copy.toColumn = toColumn;
    copy.encoding = encoding;
    copy.decimalSeparator = decimalSeparator;
    return copy;
  }
}
