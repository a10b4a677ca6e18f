record Wrapper(Object inside) {}
class Loose extends java.io.StringWriter {}
class Changing extends RuntimeException { int tries; void again() { tries++; } }

class Subject extends Probe {
  Object any = "before"; Object[] objects = {"before"};

  void step(int n) {
    fails(() -> any = new Loose()); fails(() -> any = Stream.of(n)); fails(() -> any = new Changing());
    fails(() -> any = new Wrapper(List.of(new Loose()))); fails(() -> objects[0] = Optional.of(new Loose()));
    Object[] local = {new int[] {n}, new ArrayList<>(List.of(n)), new Loose()};
    fails(() -> any = local);
    ((int[]) local[0])[0]++;
    say(local[0], local[1]);
    local[0] = new Loose();
    fails(() -> Arrays.fill(objects, new Loose())); fails(() -> System.arraycopy(local, 0, objects, 0, 1));
    objects[0] = "after";
    fails(() -> send(next(), 1, new Loose())); fails(() -> send(next(), 1, new Wrapper(new Loose())));
    say(any, objects, local.length);
  }
}
