package org.weftsim.weaver.runtime;

import java.util.ArrayList;
import java.util.List;
import org.weftsim.engine.Anatomy;
import org.weftsim.engine.Form;

/** Adds the array types, which only weaving for stocks finds, to the anatomy of a model. */
record StockAnatomy(Anatomy base, Codec codec) implements Anatomy {
  @Override
  public ClassLoader loader() {
    return base.loader();
  }

  @Override
  public void initialize() {
    base.initialize();
  }

  @Override
  public List<Form> forms() {
    List<Form> forms = new ArrayList<>(base.forms());
    for (Class<?> array : codec.arrayClasses()) {
      forms.add(Form.of(Form.Sort.ARRAY, array.getName()));
    }
    return forms;
  }
}
