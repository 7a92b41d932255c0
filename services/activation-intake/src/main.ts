import { runAlone } from '#libs/service-runtime';
import { activationIntake } from './index';

runAlone(activationIntake);
