package io.palier.gateway;

import io.palier.files.InputException;
import io.palier.gateway.ProcessImage.Share;
import io.palier.gateway.driver.Wire;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives each signal of a program to one device, and has the drivers check their shares. */
final class Placement {
  private final List<Device> devices;
  private final List<Signal> signals;
  private final List<String> warnings = new ArrayList<>();

  private Placement(List<Device> devices, List<Signal> signals) {
    this.devices = devices;
    this.signals = signals;
  }

  /** A device whose share is as in {@code running} keeps its image, and notices no change. */
  static ProcessImage place(
      Gateway gateway, List<Device> devices, List<Signal> signals, @Nullable ProcessImage running) {
    Placement placement = new Placement(devices, signals);
    Map<Device, List<Integer>> numbers = new LinkedHashMap<>();
    for (Device device : devices) {
      placement.warnings.addAll(device.settings.wiring().checkNames(signals, running != null));
      numbers.put(device, new ArrayList<>());
    }
    for (int number = 0; number < signals.size() && !devices.isEmpty(); number++) {
      Integer boxed = number;
      placement.deviceOf(signals.get(number)).map(numbers::get).ifPresent(list -> list.add(boxed));
    }
    List<Share> shares = new ArrayList<>();
    numbers.forEach(
        (device, list) -> {
          DeviceImage before = running == null ? null : running.shares().get(shares.size()).image;
          shares.add(placement.share(device, list, before));
        });
    return new ProcessImage(gateway, signals, shares, placement.warnings);
  }

  private Optional<Device> deviceOf(Signal signal) {
    List<Device> candidates = where(device -> device.settings.wiring().names(signal));
    if (candidates.isEmpty()) {
      candidates = open(signal, device -> describes(device, signal));
    }
    if (candidates.isEmpty()) {
      candidates = open(signal, device -> !isDescribed(device));
    }
    if (candidates.isEmpty()) {
      candidates = open(signal, device -> !device.settings.driver().takesLeftoversOnly());
    }
    if (candidates.size() > 1) {
      throw new InputException(
          ("%s: '%s' could be on device '%s' or on '%s'; give it to one of them, with 'variables'"
                  + " or 'signals'")
              .formatted(
                  signal.place(),
                  signal.name(),
                  candidates.get(0).settings.name(),
                  candidates.get(1).settings.name()));
    }
    if (candidates.isEmpty()) {
      candidates = open(signal, device -> true);
    }
    Optional<Device> found = candidates.stream().findFirst().filter(d -> takes(d, signal));
    if (found.isEmpty()) {
      warnings.add(
          "%s: no device carries '%s', so %s"
              .formatted(
                  signal.place(),
                  signal.name(),
                  signal.direction() == Direction.INPUT
                      ? "it keeps its initial value, with bad quality"
                      : "it drives nothing"));
    }
    return found;
  }

  /** Whether the device's table or machine file names the signal. */
  private static boolean describes(Device device, Signal signal) {
    return device.settings.wiring().lists(signal)
        || device.settings.driver().knows(wire(device, signal));
  }

  private static boolean isDescribed(Device device) {
    return device.settings.wiring().hasTable() || device.settings.driver().takesLeftoversOnly();
  }

  private List<Device> open(Signal signal, Predicate<Device> test) {
    return where(d -> !d.settings.wiring().isClosed() && takes(d, signal) && test.test(d));
  }

  private List<Device> where(Predicate<Device> test) {
    return devices.stream().filter(test).toList();
  }

  private static boolean takes(Device device, Signal signal) {
    return device.settings.driver().takes(wire(device, signal));
  }

  private static Wire wire(Device device, Signal signal) {
    return device.settings.wiring().point(signal).wire();
  }

  private Share share(Device device, List<Integer> numbers, @Nullable DeviceImage before) {
    List<Point> points =
        numbers.stream().map(signals::get).map(device.settings.wiring()::point).toList();
    points.forEach(point -> device.settings.wiring().disagreement(point).ifPresent(warnings::add));
    Numbering numbering = device.settings.numbering().orElse(null);
    if (numbering != null) {
      points = numbering.apply(points, signals, warnings::add);
      if (before != null) {
        numbering.checkUnmoved(before.inputs, points);
        numbering.checkUnmoved(before.outputs, points);
      }
    }
    DeviceImage image = before;
    if (image == null || !image.carries(points)) {
      image = new DeviceImage(device.settings.driver(), points, before);
      if (before != null) {
        before.channels.checkSuccessor(image.channels);
      }
    }
    warnings.addAll(image.channels.warnings());
    return new Share(
        device, image, going(Direction.INPUT, numbers), going(Direction.OUTPUT, numbers));
  }

  private int[] going(Direction direction, List<Integer> numbers) {
    return numbers.stream()
        .mapToInt(Integer::intValue)
        .filter(number -> signals.get(number).direction() == direction)
        .toArray();
  }
}
