use command_core::slash::Slash;
use command_core::{Outcome, split_messages};
use serde_json::{from_value, json, to_value};
use twilight_http::client::InteractionClient;
use twilight_model::application::command::Command;
use twilight_model::application::interaction::{Interaction, InteractionData, InteractionType};
use twilight_model::channel::message::AllowedMentions;
use twilight_model::guild::Permissions;

use crate::{Chat, Turn};

type Commands = Slash<'static, Chat, Turn>;
type Error = Box<dyn std::error::Error + Send + Sync>;

/// Tells Discord the commands. Call it when the bot starts.
pub async fn register(client: &InteractionClient<'_>, slash: &Commands) -> Result<(), Error> {
    let commands: Vec<Command> = from_value(slash.definitions())?;
    client.set_global_commands(&commands).await?;
    Ok(())
}

/// Answers an interaction. Call it for each `Event::InteractionCreate`.
pub async fn answer(
    client: &InteractionClient<'_>,
    slash: &Commands,
    interaction: &Interaction,
) -> Result<(), Error> {
    let Interaction { id, kind, token, member, .. } = interaction;
    let Some(InteractionData::ApplicationCommand(data)) = &interaction.data else { return Ok(()) };
    let data = to_value(data)?;
    let rights = member.as_ref().and_then(|member| member.permissions);
    let is_moderator = rights.is_some_and(|rights| rights.contains(Permissions::BAN_MEMBERS));
    let mut turn = Turn { is_moderator };

    if *kind == InteractionType::ApplicationCommandAutocomplete {
        let response = json!({"type": 8, "data": {"choices": slash.complete(&data, &turn)}});
        client.create_response(*id, token, &from_value(response)?).await?;
        return Ok(());
    }
    // A response is due in 3 seconds. A deferred one gives the handler 15 minutes.
    client.create_response(*id, token, &from_value(json!({"type": 5}))?).await?;
    let reply = match slash.dispatch_async(&data, &mut turn).await {
        Ok(Outcome::Done(text) | Outcome::Notice(text)) if !text.trim().is_empty() => text,
        Ok(_) => "done".into(),
        Err(error) => error.to_string(),
    };
    let nobody = AllowedMentions::default();
    for part in split_messages(&reply, 2000) {
        client.create_followup(token).content(part).allowed_mentions(Some(&nobody)).await?;
    }
    Ok(())
}
