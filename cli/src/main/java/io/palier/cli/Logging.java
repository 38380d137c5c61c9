package io.palier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.pattern.ClassicConverter;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.status.NopStatusListener;

/** Sends the log to standard error. In code, as reading an XML file would slow every start. */
public final class Logging extends ContextAwareBase implements Configurator {
  static final String DEBUG = "palier.debug";

  /** A message stays on one line, whatever text it quotes. */
  private static final String LINE =
      "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %replace(%msg%why){'\\p{Cntrl}', ' '}%n";

  /** Our own messages name their cause. A library leaves that to the stack trace. */
  private static final class Why extends ClassicConverter {
    @Override
    public String convert(ILoggingEvent event) {
      IThrowableProxy cause = event.getThrowableProxy();
      return cause == null || event.getLoggerName().startsWith("io.palier.")
          ? ""
          : " (" + cause.getClassName() + ": " + cause.getMessage() + ")";
    }
  }

  @Override
  public ExecutionStatus configure(LoggerContext logs) {
    if (System.getProperty("logback.configurationFile") != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    boolean debug = Boolean.getBoolean(DEBUG);
    logs.getStatusManager().add(new NopStatusListener());

    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setContext(logs);
    encoder.setCharset(UTF_8);
    encoder.setLayout(layout(logs, debug));
    encoder.start();
    ConsoleAppender<ILoggingEvent> stderr = new ConsoleAppender<>();
    stderr.setContext(logs);
    stderr.setTarget("System.err");
    stderr.setEncoder(encoder);
    stderr.start();

    Logger root = logs.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(stderr);
    root.setLevel(debug ? Level.INFO : Level.ERROR);
    logs.getLogger("io.palier").setLevel(debug ? Level.DEBUG : Level.WARN);
    // It logs an error for each refused connection. Our node and our client each say why, once.
    logs.getLogger("org.eclipse.milo.opcua.stack.transport")
        .setLevel(debug ? Level.INFO : Level.OFF);
    // Milo's, under our subclass's name: it warns of each late answer to a request given up.
    logs.getLogger("io.palier.client.OneShotTransport").setLevel(debug ? Level.INFO : Level.OFF);
    // It logs an error, without a cause, for a browser that goes away in the middle of an update.
    logs.getLogger("com.vaadin.flow.server.communication.PushAtmosphereHandler")
        .setLevel(debug ? Level.INFO : Level.OFF);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  static PatternLayout layout(LoggerContext logs, boolean debug) {
    PatternLayout layout = new PatternLayout();
    layout.setContext(logs);
    layout.getInstanceConverterMap().put("why", Why::new);
    layout.setPattern(LINE + (debug ? "%ex" : "%nopex"));
    layout.start();
    return layout;
  }
}
