import Homey from 'homey';

class ParticleDriver extends Homey.Driver {}

export = ParticleDriver;
