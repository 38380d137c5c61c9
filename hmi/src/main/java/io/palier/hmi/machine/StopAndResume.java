package io.palier.hmi.machine;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import io.palier.access.Role;
import io.palier.client.Connection;
import io.palier.client.Outcome;
import io.palier.hmi.plant.Machine;
import io.palier.hmi.screen.Screen;
import io.palier.hmi.screen.Shown;
import io.palier.hmi.shell.Console;
import io.palier.hmi.shell.Parts;
import io.palier.hmi.shell.Question;
import io.palier.hmi.shell.Texts;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Stop, which never asks, and the one step that gets the machine going again, which always does.
 */
final class StopAndResume extends Div {
  private static final Texts TEXTS = Texts.of(StopAndResume.class);

  /** A way to go on; the key is that of its texts. */
  private record Restart(String key, Function<Connection, CompletableFuture<Outcome>> send) {}

  private final Console console = Console.current();
  private final Machine machine;
  private final Button stop = new Button(TEXTS.get("stop"), click -> stop());
  private final Button resume = new Button(TEXTS.get("resume"), click -> askToGoOn());

  StopAndResume(Machine machine) {
    this.machine = machine;
    setClassName("stop-and-resume");
    stop.setClassName("stop");
    add(resume, stop);
  }

  void refresh(MachineView view) {
    boolean on = view.moment().isEmpty() && console.may(machine, Role.OPERATOR);
    Optional<Restart> restart = restart();
    stop.setEnabled(on);
    resume.setEnabled(on && restart.isPresent());
    Parts.setText(
        resume, TEXTS.get(restart.map(Restart::key).filter("start"::equals).orElse("resume")));
  }

  /** Freezes the node if the program has no Stop, or has lost it in an online change. */
  private void stop() {
    Optional<String> button =
        machine
            .screen()
            .flatMap(Screen::stopButton)
            .filter(name -> machine.catalogue().find(name).isPresent());
    console.command(
        machine,
        Role.OPERATOR,
        own -> button.map(name -> own.write(name, true)).orElseGet(() -> own.call("Node.Freeze")));
  }

  private void askToGoOn() {
    restart()
        .ifPresent(
            restart ->
                Question.ask(
                    this,
                    machine.title(),
                    TEXTS.get("ask." + restart.key()),
                    resume.getText(),
                    () -> console.command(machine, Role.OPERATOR, restart.send())));
  }

  private Optional<Restart> restart() {
    MachineView now = new Present(console.room(), machine);
    return switch (String.valueOf(now.of(Machine.STATE).value())) {
      case "Frozen" -> Optional.of(new Restart("resume", own -> own.call("Node.Resume")));
      case "Stopped", "Faulted" -> Optional.of(new Restart("start", own -> own.call("Node.Start")));
      default ->
          machine
              .screen()
              .filter(screen -> screen.stopped(now).map(Shown::isTrue).orElse(true))
              .flatMap(Screen::resumeButton)
              .map(button -> new Restart("resume", own -> own.write(button, true)));
    };
  }
}
