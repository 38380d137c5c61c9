package io.palier.node.opcua.endpoint;

import io.palier.access.Credentials;
import io.palier.access.SignIn;
import io.palier.access.SignInException;
import io.palier.access.User;
import io.palier.access.UserStore;
import io.palier.node.clock.ScanClock;
import io.palier.node.command.Auditor;
import java.net.InetAddress;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.identity.AbstractUsernameIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.DefaultAnonymousIdentity;
import org.eclipse.milo.opcua.sdk.server.identity.DefaultUsernameIdentity;
import org.eclipse.milo.opcua.sdk.server.identity.Identity;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaRuntimeException;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.AnonymousIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.types.structured.UserNameIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each session its {@link Caller}. The endpoint's token policies say who may try. */
final class SignInCheck extends AbstractUsernameIdentityValidator {
  private static final Logger LOG = LoggerFactory.getLogger(SignInCheck.class);

  /** Each block of a token costs a private-key operation, and no password needs more. */
  private static final int MAX_TOKEN_BYTES = 4096;

  private final String node;
  private final UserStore users;
  private volatile BiConsumer<String, String> onAccepted = (user, origin) -> {};
  private volatile BiConsumer<String, String> onRefused = (user, origin) -> {};

  SignInCheck(String node, UserStore users) {
    this.node = node;
    this.users = users;
  }

  void auditTo(Auditor auditor, ScanClock clock) {
    onAccepted = new SignInAudit(auditor, clock::nanoTime, true)::record;
    onRefused = new SignInAudit(auditor, clock::nanoTime, false)::record;
  }

  @Override
  public Set<UserTokenType> getSupportedTokenTypes() {
    return Set.of(UserTokenType.Anonymous, UserTokenType.UserName);
  }

  @Override
  protected Identity.AnonymousIdentity validateAnonymousToken(
      Session session,
      AnonymousIdentityToken token,
      UserTokenPolicy policy,
      SignatureData signature) {
    Identity.AnonymousIdentity identity = new DefaultAnonymousIdentity();
    identity.setUserData(new Caller(null));
    return identity;
  }

  @Override
  protected Identity.UsernameIdentity validateUsernameToken(
      Session session, UserNameIdentityToken token, UserTokenPolicy policy, SignatureData signature)
      throws UaException {
    String algorithm = token.getEncryptionAlgorithm();
    // Milo would take a password in the clear, whatever the token policy says.
    if (algorithm == null
        || algorithm.isEmpty()
        || token.getPassword().length() > MAX_TOKEN_BYTES) {
      throw new UaException(StatusCodes.Bad_IdentityTokenInvalid, "the password must be encrypted");
    }
    try {
      return super.validateUsernameToken(session, token, policy, signature);
    } catch (UaRuntimeException refused) {
      throw new UaException(refused.getStatusCode().value(), refused);
    }
  }

  @Override
  protected Identity.UsernameIdentity authenticateUsernamePassword(
      Session session, String username, String password) {
    InetAddress address = session.getClientAddress();
    String origin = address == null ? "an unknown address" : address.getHostAddress();
    try {
      SignIn signIn = users.signIn(new Credentials(username, password), origin);
      Identity.UsernameIdentity identity = new DefaultUsernameIdentity(signIn.name());
      identity.setUserData(new Caller(signIn));
      onAccepted.accept(signIn.name(), origin);
      return identity;
    } catch (SignInException refused) {
      if (refused.retryAfter().isZero()) {
        LOG.warn("node {}: failed sign-in as '{}' from {}", node, printable(username), origin);
        onRefused.accept(knownName(username), origin);
      }
      throw new UaRuntimeException(StatusCodes.Bad_UserAccessDenied, refused);
    }
  }

  /** What is typed for a name may be a password, and viewers read the audit trail. */
  private String knownName(String typed) {
    return users.list().stream()
        .map(User::name)
        .filter(typed::equalsIgnoreCase)
        .findFirst()
        .orElse("(unknown)");
  }

  private static String printable(String text) {
    return text.substring(0, Math.min(text.length(), 64)).replaceAll("\\p{C}", "?");
  }
}
