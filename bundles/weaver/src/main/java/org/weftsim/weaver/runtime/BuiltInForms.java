package org.weftsim.weaver.runtime;

import java.util.Arrays;
import java.util.List;
import org.weftsim.engine.Form;
import org.weftsim.engine.Form.Sort;
import org.weftsim.engine.LibraryValue;
import org.weftsim.model.ImmutableByteArray;
import org.weftsim.model.ImmutableDoubleArray;
import org.weftsim.model.ImmutableIntArray;
import org.weftsim.model.ImmutableLongArray;
import org.weftsim.model.StateDeque;
import org.weftsim.model.StateList;
import org.weftsim.model.StateMap;
import org.weftsim.model.TimerId;
import org.weftsim.run.Timer;

/** Describes the {@link BuiltIn} types for saved runs. */
public final class BuiltInForms {
  private BuiltInForms() {}

  /** Returns the forms by id. The parts of a collection, and a bare word, are no values. */
  public static List<Form> all() {
    Form[] forms = new Form[BuiltIn.LAYOUTS.size()];
    Arrays.fill(forms, Form.UNUSED);
    forms[BuiltIn.BOOLEAN] = of(Sort.SMALL, Boolean.class);
    forms[BuiltIn.BYTE] = of(Sort.SMALL, Byte.class);
    forms[BuiltIn.SHORT] = of(Sort.SMALL, Short.class);
    forms[BuiltIn.CHAR] = of(Sort.SMALL, Character.class);
    forms[BuiltIn.SMALL_INT] = of(Sort.SMALL, Integer.class);
    forms[BuiltIn.SMALL_LONG] = of(Sort.SMALL, Long.class);
    forms[BuiltIn.INT] = box(Integer.class, "I");
    forms[BuiltIn.LONG] = box(Long.class, "J");
    forms[BuiltIn.FLOAT] = box(Float.class, "F");
    forms[BuiltIn.DOUBLE] = box(Double.class, "D");
    forms[BuiltIn.NARROW_STRING] = of(Sort.LATIN1_TEXT, String.class);
    forms[BuiltIn.WIDE_STRING] = of(Sort.UTF16_TEXT, String.class);
    forms[BuiltIn.TIMER] = timer();
    forms[BuiltIn.LIBRARY_ENUM] = of(Sort.LIBRARY_ENUM, Enum.class);
    forms[BuiltIn.LIBRARY_VALUE] = of(Sort.LIBRARY_VALUE, LibraryValue.class);
    forms[BuiltIn.CONTAINER] = of(Sort.IMMUTABLE_LIST, List.class);
    forms[BuiltIn.BYTES] = of(Sort.IMMUTABLE_ARRAY, ImmutableByteArray.class);
    forms[BuiltIn.INTS] = of(Sort.IMMUTABLE_ARRAY, ImmutableIntArray.class);
    forms[BuiltIn.LONGS] = of(Sort.IMMUTABLE_ARRAY, ImmutableLongArray.class);
    forms[BuiltIn.DOUBLES] = of(Sort.IMMUTABLE_ARRAY, ImmutableDoubleArray.class);
    forms[BuiltIn.STATE_LIST] = of(Sort.LIST, StateList.class);
    forms[BuiltIn.STATE_DEQUE] = of(Sort.DEQUE, StateDeque.class);
    forms[BuiltIn.STATE_MAP] = of(Sort.MAP, StateMap.class);
    return List.of(forms);
  }

  private static Form of(Sort sort, Class<?> type) {
    return Form.of(sort, type.getName());
  }

  private static Form box(Class<?> type, String descriptor) {
    return new Form(
        Sort.BOX, type.getName(), Long.BYTES, List.of(new Form.Field("value", descriptor, 0)));
  }

  /** The fields have the names of the components of {@link Timer}. */
  private static Form timer() {
    return new Form(
        Sort.TIMER,
        TimerId.class.getName(),
        Scalars.TIMER_BYTES,
        List.of(
            new Form.Field("time", "D", 0),
            new Form.Field("depth", "J", Scalars.DEPTH),
            new Form.Field("count", "J", Scalars.COUNT),
            new Form.Field("lp", "I", Scalars.LP)));
  }
}
