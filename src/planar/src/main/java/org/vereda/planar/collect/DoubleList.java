package org.vereda.planar.collect;

import java.util.Arrays;

/** A list of doubles without boxes. */
public final class DoubleList {
  private double[] values;
  private int size;

  public DoubleList() {
    this(16);
  }

  public DoubleList(int capacity) {
    values = new double[capacity];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public double get(int index) {
    return values[index];
  }

  public void set(int index, double value) {
    values[index] = value;
  }

  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2 + 8);
    }
    values[size++] = value;
  }

  public double removeLast() {
    return values[--size];
  }

  public void clear() {
    size = 0;
  }

  public double[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
