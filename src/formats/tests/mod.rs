mod instances;
mod movingai;
mod plans;
mod playing;
mod properties;
mod recognising;
mod tee;
