package org.weftsim.weaver.runtime;

import java.util.ArrayList;
import java.util.List;
import org.weftsim.engine.Form;
import org.weftsim.run.ModelSchema;

/** Adds the array types, which only weaving for stocks finds, to the schema of a model. */
record StockSchema(ModelSchema base, Codec codec) implements ModelSchema {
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
