package dev.rsr.kernels.internal.device;

/** The kernels that a device runs. Each has a method of the same name in {@link Steps}. */
public enum Step {
  DRAW,
  MATCH,
  OPEN,
  COUNT,
  LIST,
  GATHER,
  SCAN,
  MERGE,
  COPY
}
