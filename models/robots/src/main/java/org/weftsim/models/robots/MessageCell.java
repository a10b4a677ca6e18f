package org.weftsim.models.robots;

/** A cell that robots tell of their coming and going. */
class MessageCell extends Cell {
  record Leave(Robot robot) implements Robots.Event {}

  record Enter(Robot robot) implements Robots.Event {}

  MessageCell(int index) {
    super(index);
  }

  @Override
  protected void on(Robots.Event event) {
    switch (event) {
      case Leave(Robot robot) -> present.remove(robot);
      case Enter(Robot robot) -> send(robot, 0, new MessageRobot.Welcome(exits, admit(robot)));
      default -> super.on(event);
    }
  }
}
