use command_core::{AsyncCommand, Denied, Parse};

use super::echo::printable;
use crate::{Error, Turn};

#[derive(Parse, AsyncCommand)]
#[command(register, context = Turn, output = String, error = Error)]
enum Topics<'a> {
    /// Show this chat's topic.
    Topic,
    /// Change this chat's topic. It is for administrators.
    #[command(when = Turn::is_admin)]
    SetTopic {
        /// The new topic.
        #[arg(rest)]
        text: &'a str,
    },
}

impl Turn {
    async fn is_admin(&self) -> Result<(), Denied> {
        match &self.bot.telegram {
            Some(telegram) => telegram.require_admin(self.chat, self.user).await,
            None => Ok(()),
        }
    }

    fn topic(&self) -> String {
        self.bot.topics.lock().unwrap().get(&self.chat).cloned().unwrap_or("no topic yet".into())
    }

    fn set_topic(&self, text: &str) -> String {
        self.bot.topics.lock().unwrap().insert(self.chat, printable(text));
        "the topic is set".into()
    }
}
