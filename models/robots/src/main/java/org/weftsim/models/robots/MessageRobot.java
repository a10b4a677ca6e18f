package org.weftsim.models.robots;

import java.util.Arrays;
import org.weftsim.model.ImmutableIntArray;

/** A robot that touches only its own state. A move takes four events, and a meeting two more. */
class MessageRobot extends Robot {
  /** The cell's answer; the host is the robot to meet, or null. */
  record Welcome(int exits, Robot host) implements Robots.Event {}

  /** The newcomer's whole map, since it cannot know what the host lacks. */
  record Offer(Robot from, ImmutableIntArray map) implements Robots.Event {}

  /** Just what the host knows better: cells and their sightings, in turn. */
  record Answer(ImmutableIntArray news) implements Robots.Event {}

  MessageRobot(int at) {
    super(at);
  }

  @Override
  protected void on(Robots.Event event) {
    switch (event) {
      case Welcome(int exits, Robot host) -> {
        sight(exits);
        if (host != null) send(host, 0, new Offer(this, ImmutableIntArray.copyOf(map)));
      }
      case Offer(Robot from, ImmutableIntArray theirs) -> send(from, 0, merge(map, theirs));
      case Answer(ImmutableIntArray news) -> learn(map, news);
      default -> move();
    }
  }

  private void move() {
    send(Robots.terrain[at], 0, new MessageCell.Leave(this));
    step();
    send(Robots.terrain[at], 0, new MessageCell.Enter(this));
    awaitMove();
  }

  private static Answer merge(int[] mine, ImmutableIntArray theirs) {
    int[] news = new int[256];
    int length = 0;
    for (int cell = 0; cell < mine.length; cell++) {
      int offered = theirs.get(cell);
      if (mine[cell] < offered) {
        mine[cell] = offered;
      } else if (offered < mine[cell]) {
        if (length == news.length) news = Arrays.copyOf(news, 2 * length);
        news[length++] = cell;
        news[length++] = mine[cell];
      }
    }
    return new Answer(ImmutableIntArray.copyOf(news, 0, length));
  }

  private void learn(int[] mine, ImmutableIntArray news) {
    meetings++;
    for (int i = 0; i < news.length(); i += 2) mine[news.get(i)] = news.get(i + 1);
  }
}
