package org.fractalfmm.cli.pictures;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.fractalfmm.api.BadInputException;

/** Makes PNG files without a display. */
public final class Pictures {
  private Pictures() {}

  /** Refuses, before any work, a name that is not a PNG's and a machine that cannot draw text. */
  public static void check(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new BadInputException(
          "--plot writes PNG, but the file is " + file + "; end it in .png");
    }
    // Before any AWT class loads: a stale DISPLAY must not matter.
    System.setProperty("java.awt.headless", "true");
    try {
      paint(1, 1, graphics -> graphics.drawString("x", 0, 0));
    } catch (RuntimeException | LinkageError | InternalError missing) {
      throw new BadInputException(
          "cannot draw %s: Java finds no fonts, or no library to draw them; install fontconfig, FreeType, HarfBuzz and a font such as DejaVu"
              .formatted(file),
          missing);
    }
  }

  /** Writes what the painter draws on white. */
  static void write(int width, int height, Consumer<Graphics2D> painter, OutputStream out)
      throws IOException {
    // Its cache is a temporary file, which is one more thing that can fail.
    ImageIO.setUseCache(false);
    ImageIO.write(paint(width, height, painter), "png", out);
  }

  private static BufferedImage paint(int width, int height, Consumer<Graphics2D> painter) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    painter.accept(graphics);
    graphics.dispose();
    return image;
  }
}
