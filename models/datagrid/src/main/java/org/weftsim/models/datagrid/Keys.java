package org.weftsim.models.datagrid;

/** The items of one partition that a transaction writes. */
sealed interface Keys permits InPlaceKeys, MessageKeys {
  int size();

  int get(int index);
}
