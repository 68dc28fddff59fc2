package org.poissonkit.examples.channel;

import org.poissonkit.examples.common.FlowCommand;
import org.poissonkit.report.FieldMap;
import picocli.CommandLine.Command;

/** Transition to turbulence, with Re = Uh/ν for the mean speed U and half the gap h. */
@Command(name = "channel", description = "Flow between two walls, by pressure projection.")
public final class ChannelCommand extends FlowCommand<Channel> {
  ChannelCommand() {
    super(/* fewestCells= */ 8, /* cells= */ 48, /* reynolds= */ 2800, /* end= */ 60);
  }

  @Override
  protected Channel start(int cells, double reynolds) {
    return new Channel(cells, cells, cells, reynolds, 0.3);
  }

  @Override
  protected FieldMap picture(Channel channel) {
    return FieldMap.of(channel.centredVelocity(0)).label("u");
  }
}
