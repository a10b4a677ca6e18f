package org.weftsim.weaver;

/** The engine that a program is woven for. */
public enum Mode {
  /** The sequential engine: fields stay on the heap. */
  PLAIN,
  /** The Time Warp kernel: fields move into stocks. */
  PARALLEL
}
