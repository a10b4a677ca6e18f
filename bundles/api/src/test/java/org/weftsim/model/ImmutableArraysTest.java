package org.weftsim.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ImmutableArraysTest {
  @Test
  void keepsACopyAndGivesOutCopies() {
    int[] source = {1, 2, 3};
    ImmutableIntArray array = ImmutableIntArray.copyOf(source, 1, 3);
    source[1] = 9;
    array.toArray()[0] = 9;
    assertThat(array.stream().toArray()).containsExactly(2, 3);
  }

  @Test
  void comparesHashesAndPrintsAsArraysDoes() {
    double[] values = {-0.0, Double.NaN, 1.5};
    double otherNaN = Double.longBitsToDouble(0x7ff8000000000001L);
    assertThat(ImmutableDoubleArray.copyOf(values))
        .isEqualTo(ImmutableDoubleArray.of(-0.0, otherNaN, 1.5))
        .isNotEqualTo(ImmutableDoubleArray.of(0.0, Double.NaN, 1.5))
        .hasToString(Arrays.toString(values));
    assertThat(ImmutableDoubleArray.copyOf(values).hashCode()).isEqualTo(Arrays.hashCode(values));
    assertThat((Object) ImmutableLongArray.of(1)).isNotEqualTo(ImmutableIntArray.of(1));
  }

  @Test
  void checksBounds() {
    ImmutableByteArray bytes = ImmutableByteArray.of((byte) -1);
    assertThat(bytes.get(0)).isEqualTo((byte) -1);
    assertThatThrownBy(() -> bytes.get(1)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> ImmutableLongArray.copyOf(new long[2], 1, 3))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }
}
