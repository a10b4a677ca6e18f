package org.weftsim.models.jobshop;

import org.weftsim.model.Model;
import org.weftsim.model.Param;
import org.weftsim.model.Results;
import org.weftsim.model.Tally;

/** Jobs follow routes through stations whose machines break down, and rush jobs displace others. */
public class JobShop implements Model {
  @Param("number of stations, each an LP")
  static int stations = 256;

  @Param("machines at each station")
  static int machines = 3;

  @Param("operations on a job's route; each takes 1 on average")
  static int steps = 5;

  @Param("share of the machines' time that the jobs need")
  static double load = 0.7;

  @Param("share of the jobs that are rush jobs")
  static double rush = 0.1;

  @Param("mean time from a repair to the next breakdown")
  static double uptime = 50;

  @Param("mean length of a repair")
  static double repair = 4;

  @Param("time from one station to the next")
  static double transport = 0.5;

  static Station[] shop = {};

  @Override
  public void build() {
    require(stations >= 1, "stations must be 1 or more");
    require(machines >= 1, "machines must be 1 or more");
    require(steps >= 1, "steps must be 1 or more");
    require(load > 0 && load < 1, "load must be above 0 and below 1");
    require(rush >= 0 && rush <= 1, "rush must be from 0 to 1");
    require(uptime > 0 && repair > 0, "uptime and repair must be above 0");
    require(transport >= 0, "transport must be 0 or more");

    shop = new Station[stations];
    for (int i = 0; i < stations; i++) shop[i] = new Station();
  }

  @Override
  public double until() {
    return 2000;
  }

  @Override
  public void report(Results results) {
    Tally flow = new Tally();
    Tally rushFlow = new Tally();
    double utilisation = 0;
    long evictions = 0;
    long breakdowns = 0;
    long checksum = 0;
    for (Station station : shop) {
      flow.merge(station.flow);
      rushFlow.merge(station.rushFlow);
      utilisation += station.machines.utilisation() / stations;
      evictions += station.evictions;
      breakdowns += station.breakdowns;
      checksum = checksum * 1_000_003 + Double.doubleToLongBits(station.flow.sum());
    }
    results.put("flow", flow);
    results.put("rushFlow", rushFlow);
    results.put("utilisation", utilisation);
    results.put("evictions", evictions);
    results.put("breakdowns", breakdowns);
    results.put("checksum", "%016x".formatted(checksum));
  }

  private static void require(boolean condition, String message) {
    if (!condition) throw new IllegalArgumentException(message);
  }
}
