import { parseBench } from '../../../drivers/bench-file';
import { instrumentForms } from '../../../drivers/models';
import type { Services } from '../services';
import { bytesOf, type Handlers } from './handlers';

export const benchCalls = (services: Services) =>
  ({
    getInstrumentForms: instrumentForms,
    listBenches: () => services.benches.list(),
    saveBench: ({ bench, replacedId }) => ({ id: services.benches.save(parseBench(bench), replacedId) }),
    deleteBench: ({ id }) => services.store.benches.remove(id),
    addCalibration: ({ benchId, ...calibration }) => ({ id: services.benches.add(benchId, calibration) }),
    readReplayFile: ({ file, kind, bler }) =>
      services.pool.run('readReplayFile', bytesOf(file), file.name, kind, { bler }),
    testInstrument: ({ bench, role }) => services.benchTools.identify(parseBench(bench), role),
    jogStirrer: ({ bench, index, targetDeg }) => services.benchTools.jog(parseBench(bench), index, targetDeg),
    selfCheck: ({ benchId, band, secondBand, asks }) =>
      services.benchTools.selfCheck(services.benches.get(benchId), band, {
        secondBand,
        ask: asks ? (request, signal) => services.benchTools.awaitAnswer(request, signal) : undefined,
      }),
    getSelfCheckRequest: () => services.benchTools.question?.request ?? null,
    answerSelfCheck: ({ isDone }) => services.benchTools.question?.answer(isDone),
    stopBenchTool: () => services.benchTools.stop(),
    getCommandLog: () => services.commandLog.slice(-500),
  }) satisfies Partial<Handlers>;
