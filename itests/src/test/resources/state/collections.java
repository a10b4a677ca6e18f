@State class Job { int size; Job(int size) { this.size = size; } public String toString() { return "job " + size; } }
record Key(int a, String b) {}

class Subject extends Probe {
  List<Job> jobs = new StateList<>(); Deque<Object> queue = new StateDeque<>(); StateMap<Object, StateList<int[]>> map = new StateMap<>();
  Collection<Job> alias = jobs; Map<Job, Integer> byJob = new StateMap<>(); Iterable<?>[] several = {jobs, queue};

  void step(int n) {
    for (int k = 0; k < 9; k++) jobs.add(new Job(random().nextInt(50)));
    jobs.sort(Comparator.comparingInt(job -> job.size));
    jobs.removeIf(job -> job.size % 3 == 0);
    jobs.subList(0, jobs.size() / 4).clear();
    jobs.add(jobs.size() / 2, new Job(n));
    queue.addFirst(jobs.getLast()); queue.addLast("s" + n); queue.add(1.5 * n);
    if (n % 3 == 2) queue.remove(queue.peekFirst());
    int[] shared = {n};
    map.computeIfAbsent(n % 2 == 0 ? new Key(n % 4, "k") : n % 3, key -> new StateList<>()).add(shared);
    shared[0] *= 2;
    byJob.merge(jobs.getFirst(), 1, Integer::sum);
    if (n == 7) map.remove(new Key(0, "k"));
    say(jobs, queue, byJob, alias == jobs, several[1] == queue, alias.contains(jobs.get(0)), new StateList<>(jobs).equals(jobs), jobs.hashCode(), queue.hashCode(), jobs.toArray(new Job[0]), jobs.toArray(Job[]::new).length);
    map.forEach((key, rows) -> say(key, rows.toArray(), rows == map.get(key)));
    Supplier<Deque<Job>> maker = StateDeque::new;
    say(jobs.stream().collect(Collectors.toCollection(maker)).size(), new StateMap<>(byJob).keySet());
    fails(() -> jobs.get(1000)); fails(() -> { for (Job job : jobs) jobs.add(job); }); fails(() -> queue.add(new ArrayList<>()));
    if (n == 9) { jobs.clear(); queue.clear(); map.clear(); }
  }

  void last() { say(jobs, queue, map.keySet()); }
}
