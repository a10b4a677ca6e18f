record Wrapper(Object inside) {}
class Loose {}

class Subject extends Probe {
  Object any = "before"; List<Integer> list = List.of(1); Object[] objects = {"before"}; Comparable<?>[] comparables = new Comparable<?>[1];

  void step(int n) {
    fails(() -> list = new ArrayList<>()); fails(() -> list = Arrays.asList(1, 2).subList(0, 1).stream().collect(Collectors.toList())); fails(() -> any = new Loose()); fails(() -> any = new Object());
    fails(() -> any = new Wrapper(List.of(new StringBuilder()))); fails(() -> objects[0] = new HashMap<>()); fails(() -> any = (Runnable) () -> {});
    fails(() -> any = Arrays.asList(1, 2)); fails(() -> comparables[0] = java.math.BigInteger.TEN); fails(() -> any = Optional.empty());
    Object[] local = {"fine", new Loose()};
    fails(() -> any = local);
    local[0] = new Loose();
    fails(() -> Arrays.fill(objects, new Loose())); fails(() -> System.arraycopy(local, 0, objects, 0, 1));
    objects[0] = "after";
    fails(() -> send(next(), 1, "text")); fails(() -> send(next(), 1, new int[0])); fails(() -> send(next(), 1, new Wrapper(new Loose()))); fails(() -> after(1, this));
    say(any, list, objects, local.length);
  }
}
