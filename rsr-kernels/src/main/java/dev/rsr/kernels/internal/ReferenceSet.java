package dev.rsr.kernels.internal;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;

import dev.rsr.kernels.StateSpace;
import java.util.Arrays;
import java.util.Objects;

/**
 * The lower references, or one group of upper references, in the layouts that the kernels read.
 *
 * <p>A reference is a list of <em>needs</em>, at most one for each component: a level that must be
 * set (upper) or clear (lower). A level of a sample that is otherwise <em>blocks</em> the
 * references that need it. Levels are numbered in the order of their first need, so a set's size
 * does not depend on components it never mentions, and its first references need a short prefix.
 */
public final class ReferenceSet {
  public static final int TILE_REFERENCES = BLOCK_WORDS * Long.SIZE;

  /** Ends each reference in {@link #program}. */
  public static final int END = -1;

  @SuppressWarnings("ArrayRecordComponent")
  private record Program(int[] steps, int references) {}

  private final StateSpace space;
  private final boolean upper;
  private final LevelNumbering numbering;
  private int size;

  /** Each reference's needs as bits over the numbered levels, one reference after another. */
  private long[] needs = new long[4];

  // Entry r of each of these describes the references before r.
  private int[] wordsBefore = new int[4];
  private int[] levelsBefore = new int[4];
  private long[] stepsBefore = new long[4];

  private long[][] tiles = new long[0][];
  private volatile Program program = new Program(new int[0], 0);
  private final Reading reading = new Reading();

  ReferenceSet(StateSpace space, boolean upper) {
    this.space = space;
    this.upper = upper;
    numbering = new LevelNumbering();
  }

  /** Copies a set, without its room to grow. Full tiles never change, so both share them. */
  ReferenceSet(ReferenceSet original) {
    space = original.space;
    upper = original.upper;
    numbering = original.numbering.copy();
    size = original.size;
    needs = Arrays.copyOf(original.needs, original.wordsBefore[size]);
    wordsBefore = Arrays.copyOf(original.wordsBefore, size + 1);
    levelsBefore = Arrays.copyOf(original.levelsBefore, size + 1);
    stepsBefore = Arrays.copyOf(original.stepsBefore, size + 1);
    tiles = original.tiles.clone();
    if (size % TILE_REFERENCES != 0) {
      tiles[tiles.length - 1] = tiles[tiles.length - 1].clone();
    }
  }

  public boolean isUpper() {
    return upper;
  }

  /** Returns what to XOR a plane with so that its ones are the samples that it blocks. */
  public long blockingFlip() {
    return upper ? -1L : 0;
  }

  public int size() {
    return size;
  }

  /** Returns the needed levels by number, not a copy. */
  public int[] levels() {
    return numbering.levels();
  }

  /** Returns how many distinct levels the first references need. */
  public int levelsBefore(int reference) {
    return levelsBefore[reference];
  }

  /** Returns where a reference starts in {@link #program}. */
  public long stepsBefore(int reference) {
    return stepsBefore[reference];
  }

  /** Returns the least level number from {@code number} on that a reference needs, or -1. */
  public int nextNeed(int reference, int number) {
    int start = wordsBefore[reference];
    long wanted = -1L << number;
    for (int w = start + (number >>> 6); w < wordsBefore[reference + 1]; w++, wanted = -1L) {
      if ((needs[w] & wanted) != 0) {
        return (w - start) * Long.SIZE + Long.numberOfTrailingZeros(needs[w] & wanted);
      }
    }
    return -1;
  }

  public Reading reading() {
    return reading;
  }

  /** Returns a copy that holds the references in this order. */
  public ReferenceSet inOrder(int[] order) {
    ReferenceSet ordered = new ReferenceSet(space, upper);
    for (int reference : order) {
      int[] numbers = neededLevels(reference);
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = ordered.numbering.numberOf(numbers[i]);
      }
      ordered.append(numbers);
    }
    return ordered;
  }

  public int tiles() {
    return Math.ceilDiv(size, TILE_REFERENCES);
  }

  /**
   * Returns 1,024 references bit-sliced, in rows of 16 words. Row 0 marks the vacant places, and
   * row n + 1 the references that need level number n. A tile has no rows for levels that only
   * later references need.
   */
  public long[] tile(int tile) {
    return tiles[tile];
  }

  /**
   * Returns at least the first references as steps: the offset of each needed plane in a block,
   * then {@link #END}. It is built on demand, because for long references it is by far the largest
   * layout, and only the first few are ever run.
   */
  public int[] program(int references) {
    Program known = program;
    return known.references >= references ? known.steps : extendProgram(references);
  }

  private synchronized int[] extendProgram(int references) {
    int[] steps = program.steps;
    int length = Math.toIntExact(stepsBefore[references]);
    if (length > steps.length) {
      steps = Arrays.copyOf(steps, Math.max(length, steps.length + steps.length / 2));
    }
    for (int r = program.references; r < references; r++) {
      int at = (int) stepsBefore[r];
      for (int level : neededLevels(r)) {
        steps[at++] = level * BLOCK_WORDS;
      }
      steps[at] = END;
    }
    program = new Program(steps, Math.max(references, program.references));
    return steps;
  }

  void add(long[] row) {
    Rows.requireValid(space, row);
    reading.reset();
    append(numberNeeds(row));
  }

  private void append(int[] numbers) {
    if (size + 1 == wordsBefore.length) {
      int capacity = size + size / 2 + 4;
      wordsBefore = Arrays.copyOf(wordsBefore, capacity);
      levelsBefore = Arrays.copyOf(levelsBefore, capacity);
      stepsBefore = Arrays.copyOf(stepsBefore, capacity);
    }
    int start = wordsBefore[size];
    int end = Math.addExact(start, Math.ceilDiv(numbering.size(), Long.SIZE));
    if (end > needs.length) {
      needs = Arrays.copyOf(needs, Math.max(end, end + end / 2));
    }
    long[] tile = lastTile();
    int word = size % TILE_REFERENCES / Long.SIZE;
    tile[word] &= ~(1L << size);
    for (int number : numbers) {
      needs[start + (number >>> 6)] |= 1L << number;
      tile[(number + 1) * BLOCK_WORDS + word] |= 1L << size;
    }
    wordsBefore[size + 1] = end;
    levelsBefore[size + 1] = numbering.size();
    stepsBefore[size + 1] = stepsBefore[size] + numbers.length + 1;
    size++;
  }

  /** An upper reference needs each component's highest set level; a lower, its lowest clear one. */
  private int[] numberNeeds(long[] row) {
    int marked = upper ? 0 : space.levels();
    for (long word : row) {
      marked += upper ? Long.bitCount(word) : -Long.bitCount(word);
    }
    int[] numbers = new int[marked];
    int count = 0;
    int lastComponent = -1;
    for (int w = 0; w < row.length; w++) {
      for (long bits = upper ? row[w] : ~row[w]; bits != 0; bits &= bits - 1) {
        int level = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
        if (level >= space.levels()) {
          break;
        }
        int component = space.componentOf(level);
        if (component != lastComponent) {
          numbers[count++] = level;
        } else if (upper) {
          numbers[count - 1] = level;
        }
        lastComponent = component;
      }
    }
    numbers = count < marked ? Arrays.copyOf(numbers, count) : numbers;
    for (int i = 0; i < count; i++) {
      numbers[i] = numbering.numberOf(numbers[i]);
    }
    return numbers;
  }

  /** Returns the tile for the next reference, with a row for every numbered level. */
  private long[] lastTile() {
    int last = size / TILE_REFERENCES;
    int length = (numbering.size() + 1) * BLOCK_WORDS;
    if (size % TILE_REFERENCES == 0) {
      tiles = Arrays.copyOf(tiles, last + 1);
      tiles[last] = new long[length];
      Arrays.fill(tiles[last], 0, BLOCK_WORDS, -1L);
    } else if (tiles[last].length < length) {
      int roomy = (numbering.size() + numbering.size() / 4 + 1) * BLOCK_WORDS;
      tiles[last] = Arrays.copyOf(tiles[last], roomy);
    }
    return tiles[last];
  }

  long[] get(int reference) {
    long[] row = new long[space.words()];
    if (!upper && row.length > 0) {
      Arrays.fill(row, -1L);
      row[row.length - 1] >>>= -space.levels();
    }
    for (int needed : neededLevels(Objects.checkIndex(reference, size))) {
      int component = space.componentOf(needed);
      int first = space.firstLevel(component);
      int last = upper ? needed : first + space.states(component) - 2;
      for (int level = upper ? first : needed; level <= last; level++) {
        row[level >>> 6] ^= 1L << level;
      }
    }
    return row;
  }

  private int[] neededLevels(int reference) {
    int[] levels = numbering.levels();
    int[] needed = new int[(int) (stepsBefore[reference + 1] - stepsBefore[reference]) - 1];
    int start = wordsBefore[reference];
    for (int w = 0, count = 0; count < needed.length; w++) {
      for (long bits = needs[start + w]; bits != 0; bits &= bits - 1) {
        needed[count++] = levels[w * Long.SIZE + Long.numberOfTrailingZeros(bits)];
      }
    }
    return needed;
  }

  /** Returns the first reference that one row satisfies, or -1. */
  int find(long[] row) {
    Rows.requireLength(space, row);
    int[] levels = numbering.levels();
    int[] blockers = new int[numbering.size() + 1];
    int count = 0;
    long flip = blockingFlip();
    for (int number = 0; number < numbering.size(); number++) {
      int level = levels[number];
      blockers[count] = (number + 1) * BLOCK_WORDS;
      count += (int) ((row[level >>> 6] ^ flip) >>> level) & 1;
    }
    for (int first = 0; first < size; first += Long.SIZE) {
      long[] tile = tiles[first / TILE_REFERENCES];
      int word = first % TILE_REFERENCES / Long.SIZE;
      long blocked = tile[word];
      for (int i = 0; i < count && blocked != -1L && blockers[i] < tile.length; i++) {
        blocked |= tile[blockers[i] + word];
      }
      if (blocked != -1L) {
        return first + Long.numberOfTrailingZeros(~blocked);
      }
    }
    return -1;
  }
}
