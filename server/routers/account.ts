import { currentPasswordInput, describeAccount } from "@/server/access/account";
import { changeDetails, changeDetailsInput } from "@/server/access/change-details";
import { chooseLanguage, chooseLanguageInput } from "@/server/access/choose-language";
import {
  changePassword,
  changePasswordInput,
  requestReset,
  requestResetInput,
  resetPassword,
  resetPasswordInput,
} from "@/server/access/set-password";
import { beginTwoStep, confirmTwoStep, confirmTwoStepInput, endTwoStep } from "@/server/access/two-step";
import { getDevice, getDeviceInput, setDevice, setDeviceInput } from "@/server/notifications/devices";
import { procedure, publicProcedure, router } from "./trpc";

export const accountRouter = router({
  get: procedure.query(({ ctx }) => describeAccount(ctx.caller)),
  changeDetails: procedure
    .input(changeDetailsInput)
    .mutation(({ ctx, input }) => changeDetails(ctx.caller, input)),
  chooseLanguage: procedure
    .input(chooseLanguageInput)
    .mutation(({ ctx, input }) => chooseLanguage(ctx.caller, input)),
  device: procedure.input(getDeviceInput).query(({ ctx, input }) => getDevice(ctx.caller, input)),
  setDevice: procedure.input(setDeviceInput).mutation(({ ctx, input }) => setDevice(ctx.caller, input)),
  changePassword: procedure
    .input(changePasswordInput)
    .mutation(({ ctx, input }) => changePassword(ctx.caller, input)),
  beginTwoStep: procedure
    .input(currentPasswordInput)
    .mutation(({ ctx, input }) => beginTwoStep(ctx.caller, input)),
  confirmTwoStep: procedure
    .input(confirmTwoStepInput)
    .mutation(({ ctx, input }) => confirmTwoStep(ctx.caller, input)),
  endTwoStep: procedure
    .input(currentPasswordInput)
    .mutation(({ ctx, input }) => endTwoStep(ctx.caller, input)),
  requestReset: publicProcedure
    .input(requestResetInput)
    .mutation(({ ctx, input }) => requestReset(ctx.runtime, input, ctx.address ?? "")),
  resetPassword: publicProcedure
    .input(resetPasswordInput)
    .mutation(({ ctx, input }) => resetPassword(ctx.runtime, input)),
});
