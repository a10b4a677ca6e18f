package org.weftsim.weaver.runtime;

import java.lang.reflect.Array;

/**
 * One of the array classes that a model uses.
 *
 * @param element the class of the elements as the model sees them
 * @param heapElement the class of the elements on the heap, where a nested array is a handle
 * @param shift the log2 of an element's size in a stock
 * @param empty an instance of the Java class, on which the JVM can do a type test
 */
record ArrayType(int id, Class<?> element, Class<?> heapElement, int shift, Object empty) {
  static ArrayType of(int id, Class<?> arrayClass) {
    Class<?> element = arrayClass.getComponentType();
    return new ArrayType(
        id,
        element,
        element.isArray() ? ArrayHandle.class : element,
        Layout.elementShift(arrayClass.descriptorString()),
        Array.newInstance(element, 0));
  }

  Class<?> javaClass() {
    return empty.getClass();
  }

  boolean holdsWords() {
    return !element.isPrimitive();
  }

  Object newRealArray(int length) {
    return Array.newInstance(element, length);
  }

  Object newStorage(int length) {
    ArrayHandle.checkSize(length, shift);
    return Array.newInstance(heapElement, length);
  }
}
