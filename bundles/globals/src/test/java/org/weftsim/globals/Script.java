package org.weftsim.globals;

import java.util.SplittableRandom;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Versions;

/**
 * Seeded events over a few doubles among the statics. Each event's time is its number, and what it
 * writes depends on what it has read.
 */
record Script(long seed, int events, int variables, boolean onlyAdds) {
  static final int TYPE = 1;
  static final long ROOT = Refs.root(Refs.GLOBALS, TYPE);

  /** Where the variables are. */
  interface Store {
    double read(int variable);

    void write(int variable, double value);

    void add(int variable, double addend);
  }

  /** Runs an event, and returns a hash of all that it has read. */
  long run(int event, Store store) {
    SplittableRandom random = new SplittableRandom(seed * events + event);
    long seen = 0;
    for (int steps = 1 + random.nextInt(3); steps > 0; steps--) {
      int variable = random.nextInt(variables);
      switch (onlyAdds ? 2 : random.nextInt(8)) {
        case 0 -> seen = 31 * seen + Double.doubleToLongBits(store.read(variable));
        case 1 -> store.write(variable, random.nextDouble() + (seen & 0xffff));
        default -> store.add(variable, random.nextDouble() * Math.pow(10, random.nextInt(9)));
      }
    }
    return seen;
  }

  static Store in(double[] values) {
    return new Store() {
      @Override
      public double read(int variable) {
        return values[variable];
      }

      @Override
      public void write(int variable, double value) {
        values[variable] = value;
      }

      @Override
      public void add(int variable, double addend) {
        values[variable] += addend;
      }
    };
  }

  static Store in(Versions versions) {
    return new Store() {
      @Override
      public double read(int variable) {
        return Ram.getDouble(versions.read(ROOT, at(variable), Double.BYTES));
      }

      @Override
      public void write(int variable, double value) {
        Ram.putDouble(versions.write(ROOT, at(variable), Double.BYTES), value);
      }

      @Override
      public void add(int variable, double addend) {
        long augend = Ram.getLong(versions.readAugend(ROOT, at(variable), Double.BYTES));
        versions.add(ROOT, at(variable), 'D', augend, Double.doubleToRawLongBits(addend));
      }
    };
  }

  static long at(int variable) {
    return (long) variable * Double.BYTES;
  }
}
