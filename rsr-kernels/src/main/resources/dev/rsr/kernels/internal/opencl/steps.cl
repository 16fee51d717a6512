// The device kernels in OpenCL C 1.2. Steps.java is their twin, and explains the layout and each
// step. The host defines the constants in capitals, and passes every argument as a long.

#define COMMON __global ulong *m, long first_item, long end_item, long samples, long stride

// The grid is rounded up to whole work-groups.
#define ITEM(name)                                          \
  const int name = (int)first_item + (int)get_global_id(0); \
  if (name >= end_item) return

#define WORDS (((int)samples + 63) >> 6)
#define BASE(word) (((word) >> 4) * (int)stride + ((word) & 15))
#define AT(base, plane) m[(base) + (int)(plane) * 16]
#define PRESENT(word) first_bits((int)samples - (word) * 64)

ulong first_bits(int count) {
  return count >= 64 ? ~0UL : count <= 0 ? 0UL : (1UL << count) - 1;
}

int lowest_bit(ulong bits) {
  return (int)popcount(~bits & (bits - 1));
}

ulong scramble(ulong z) {
  z = (z ^ (z >> 30)) * MIX_1;
  z = (z ^ (z >> 27)) * MIX_2;
  return z ^ (z >> 31);
}

ulong toss(__global const ulong *table, __global const ulong *coin, ulong key, ulong offset) {
  ulong counter = scramble(key ^ coin[0]) + offset;
  const ulong chance = scramble(counter) >> 1;
  ulong hits = 0;
  ulong aim = 0;
  int darts = 0;
  for (int at = (int)coin[2]; chance < table[at]; at++) {
    if (darts == 0) {
      counter += AIM_STEP;
      aim = scramble(counter);
      darts = DARTS_PER_AIM;
    }
    hits |= 1UL << (aim & 63);
    aim >>= 6;
    darts--;
  }
  return hits ^ coin[1];
}

__kernel void rsr_draw(COMMON, long page, long scenarios, long levels, long coins, long key,
                       long first_word) {
  ITEM(item);
  const int component = item / WORDS;
  const int word = item - component * WORDS;
  const int base = BASE(word);
  const ulong offset = (ulong)(first_word + word) * WORD_STEP;
  __global const ulong *table = m + page;
  const int first = (int)table[component];
  const int end = (int)table[component + 1];
  for (int level = first; level < end; level++) {
    AT(base, level) = 0;
  }
  ulong unassigned = ~0UL;
  for (int s = 0; s < scenarios && unassigned != 0; s++) {
    __global const ulong *first_coin = table + coins + 3 * s * (levels + 1);
    ulong higher = unassigned & toss(table, first_coin + 3 * levels, (ulong)key, offset);
    unassigned &= ~higher;
    for (int level = first; level < end && higher != 0; level++) {
      higher &= toss(table, first_coin + 3 * level, (ulong)key, offset);
      AT(base, level) |= higher;
    }
  }
}

__kernel void rsr_match(COMMON, long page, long flip, long within, long except, long kept,
                        long target, long missed) {
  ITEM(word);
  const int base = BASE(word);
  ulong candidates = PRESENT(word);
  if (within >= 0) candidates &= AT(base, within);
  if (except >= 0) candidates &= ~AT(base, except);
  ulong alive = candidates;
  const int end = (int)page + (int)m[page];
  for (int at = (int)page + 1; at < end && alive != 0;) {
    const int group_end = at + (int)m[at];
    ulong missing = alive;
    for (int reference = at + 1; reference < group_end && missing != 0;) {
      const int reference_end = reference + (int)m[reference];
      ulong fit = missing;
      for (int need = reference + 1; need < reference_end && fit != 0; need++) {
        fit &= AT(base, m[need]) ^ (ulong)flip;
      }
      missing &= ~fit;
      reference = reference_end;
    }
    alive &= ~missing;
    at = group_end;
  }
  AT(base, target) = kept >= 0 ? AT(base, kept) | alive : alive;
  AT(base, missed) = candidates & ~alive;
}

__kernel void rsr_open(COMMON, long first_mask, long thresholds, long target) {
  ITEM(word);
  const int base = BASE(word);
  ulong decided = ~0UL;
  for (int t = 0; t < thresholds; t++) {
    decided &= AT(base, first_mask + 2 * t) | AT(base, first_mask + 2 * t + 1);
  }
  AT(base, target) = PRESENT(word) & ~decided;
}

__kernel void rsr_count(COMMON, long first_plane, long mask, long lanes, long spacing, long span,
                        long skip, long sums) {
  ITEM(item);
  const int plane = item / (int)lanes;
  const int first = (item - plane * (int)lanes) * (int)spacing;
  const int end = min(first + (int)span, WORDS);
  ulong sum = 0;
  for (int word = first; word < end; word += (int)skip) {
    const int base = BASE(word);
    ulong bits = AT(base, first_plane + plane) & PRESENT(word);
    if (mask >= 0) bits &= AT(base, mask);
    sum += popcount(bits);
  }
  m[sums + item] = sum;
}

__kernel void rsr_list(COMMON, long mask, long first_records, long sums, long records,
                       long record_words) {
  ITEM(word);
  ulong bits = AT(BASE(word), mask);
  if (bits == 0) return;
  int before = 0;
  for (int chunk = 0; chunk < word / CHUNK_WORDS; chunk++) {
    before += (int)m[sums + chunk];
  }
  for (int earlier = word & -CHUNK_WORDS; earlier < word; earlier++) {
    before += (int)popcount(AT(BASE(earlier), mask));
  }
  int record = (int)records + before * (int)record_words;
  AT(BASE(word), first_records) = record;
  for (; bits != 0; bits &= bits - 1) {
    m[record] = word * 64 + lowest_bit(bits);
    record += (int)record_words;
  }
}

__kernel void rsr_gather(COMMON, long records, long record_words, long listed, long planes,
                         long flip) {
  ITEM(item);
  const int part = item / (int)listed;
  const int record = (int)records + (item - part * (int)listed) * (int)record_words;
  const int count = min((int)planes - part * 64, 64);
  const int sample = (int)m[record];
  const int base = BASE(sample >> 6);
  ulong bits = 0;
  for (int p = 0; p < count; p++) {
    bits |= ((AT(base, part * 64 + p) ^ (ulong)flip) >> (sample & 63) & 1) << p;
  }
  m[record + 1 + part] = bits;
}

__kernel void rsr_scan(COMMON, long records, long record_words, long parts, long tile,
                       long references) {
  ITEM(item);
  const int lane = item % TILE_WORDS;
  const int record = (int)records + item / TILE_WORDS * (int)record_words;
  if ((long)m[record] < 0) return;
  const int column = (int)tile + lane;
  ulong fit = first_bits((int)references - lane * 64);
  for (int part = 0; part < parts && fit != 0; part++) {
    for (ulong bits = m[record + 1 + part]; bits != 0 && fit != 0; bits &= bits - 1) {
      fit &= ~m[column + (part * 64 + lowest_bit(bits)) * TILE_WORDS];
    }
  }
  if (fit != 0) m[record] = ~0UL;
}

__kernel void rsr_merge(COMMON, long missed, long first_records, long target, long record_words) {
  ITEM(word);
  const int base = BASE(word);
  int record = (int)AT(base, first_records);
  ulong found = 0;
  for (ulong bits = AT(base, missed); bits != 0; bits &= bits - 1) {
    if ((long)m[record] < 0) found |= bits & ~(bits - 1);
    record += (int)record_words;
  }
  AT(base, missed) &= ~found;
  AT(base, target) |= found;
}

__kernel void rsr_copy(COMMON, long plane, long target) {
  ITEM(word);
  m[target + word] = AT(BASE(word), plane);
}
