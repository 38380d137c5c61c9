package io.palier.benchmarks;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import io.palier.testkit.Peers;
import java.util.Map;

/** The system's Chromium, without a window. */
public record Headless(Playwright playwright, Browser browser) implements AutoCloseable {
  public static Headless launch() {
    BrowserType.LaunchOptions options =
        new BrowserType.LaunchOptions()
            .setExecutablePath(Peers.chromium())
            .setArgs(Peers.CHROMIUM_OPTIONS);
    Playwright playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    return new Headless(playwright, playwright.chromium().launch(options));
  }

  @Override
  public void close() {
    playwright.close();
  }
}
