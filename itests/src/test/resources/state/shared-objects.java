class Account implements Cloneable {
  static int opened;
  final int number = ++opened;
  long balance;
  Account partner;
  class Statement { long seen = balance; String line() { return number + ":" + seen + "/" + balance; } }
  @Override public Account clone() { try { return (Account) super.clone(); } catch (CloneNotSupportedException e) { throw new AssertionError(e); } }
}
class Savings extends Account { double rate = 0.5; int[] history = new int[2]; }
class Ratio extends Number {
  int top = 1;
  @Override public int intValue() { return top; }
  @Override public long longValue() { return top; }
  @Override public float floatValue() { return top; }
  @Override public double doubleValue() { return top; }
}
class Refused extends RuntimeException { int code; List<String> why; Refused(int code, Throwable cause) { super("no " + code, cause); this.code = code; why = new ArrayList<>(); } }
enum Gear {
  LOW(x -> x + 1), HIGH(x -> x * 2) { int shifts; @Override int use() { return ++shifts + super.use(); } };
  final IntUnaryOperator step;
  final List<Integer> uses = new ArrayList<>();
  int count;
  Gear(IntUnaryOperator step) { this.step = step; }
  int use() { uses.add(count); return count = step.applyAsInt(count) % 1000; }
}
record Transfer(Account from, Optional<Account> to, Map<String, Account> others) {}

class Subject extends Probe {
  static final Account BANK = new Account();
  static final Map<String, Integer> SHARED = new TreeMap<>(Map.of("a", 1));
  Account account = new Savings(), copy;
  Account.Statement statement;
  Ratio ratio = new Ratio();
  Runnable later = () -> {};
  Comparator<Account> order = Comparator.comparingLong((Account a) -> a.balance).reversed().thenComparing(a -> a.number);
  Function<Integer, String> text = ((Function<Integer, Integer>) x -> x + steps).andThen(String::valueOf);
  Predicate<Integer> test = Predicate.<Integer>isEqual(3).or(x -> x > 8).negate();
  Iterator<Integer> counter = new Iterator<>() { int next; public boolean hasNext() { return true; } public Integer next() { return next++; } };
  final Object token = new Object();
  Object anything;
  RuntimeException failure;
  Transfer transfer;
  final Set<Account> known = new HashSet<>();

  void step(int n) {
    Account fresh = new Account(), alias = fresh;
    fresh.partner = account;
    account.partner = fresh;
    alias.balance += n;
    BANK.balance += n;
    known.add(fresh);
    say(account.partner.balance, account.partner == alias, fresh.partner.partner == fresh, fresh.equals(account.partner), fresh, known);
    statement = account.new Statement();
    account.balance++;
    copy = account.clone();
    ((Savings) copy).history[n % 2] += n;
    copy.balance += 100;
    say(statement.line(), copy == account, copy.balance, ((Savings) account).history, ratio.top++, ratio.doubleValue(), ratio);
    later.run();
    class Local { int calls = n; void call() { say("local", calls++, n, steps); } }
    later = new Local()::call;
    later.run();
    say(order.compare(account, fresh), text.apply(n), test.test(n), counter.next(), anything == token, token, later);
    anything = n % 2 == 0 ? token : List.of(fresh, token, Map.entry("k", fresh));
    say(anything, Gear.values()[n % 2].use(), Gear.LOW.uses.size());
    if (failure != null) {
      try { throw failure; } catch (Refused e) { e.why.add("again"); say(e, e.code, e.why, e.getCause(), e == failure); e.printStackTrace(System.out); }
    }
    failure = new Refused(n, new IllegalStateException("cause"));
    if (transfer != null) say(transfer.from().balance++, transfer.to().map(a -> a.number), transfer.others().get("me") == account);
    transfer = new Transfer(new Account(), Optional.of(fresh), Map.of("me", account, "new", new Account()));
    send(next(), 0.5, fresh);
    send(next(), 0.6, (Runnable) () -> say("sent", fresh.balance++, n));
    say(SHARED.merge("lp" + (id() + n) % 5, n, Integer::sum), SHARED.values());
    send(next(), 0.8, new ArrayList<>(known));
    send(next(), 0.7, "text " + n);
    Account chain = null;
    for (int i = 0; i < 300; i++) { Account link = new Account(); link.partner = chain; chain = link; }
    copy.partner = chain;
  }

  void receive(Object event) {
    if (event instanceof Runnable action) action.run();
    else say(event instanceof Account sent ? ++sent.balance : event);
  }

  void last() { say(BANK.balance, Account.opened, Gear.HIGH.uses); }
}
