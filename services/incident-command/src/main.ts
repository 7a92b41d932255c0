import { runAlone } from '#libs/service-runtime';
import { incidentCommand } from './index';

runAlone(incidentCommand);
